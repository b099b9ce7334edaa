"""The names of the site's pages, and the sizes of screen that they must fit."""

from bentlib import _paths

MANUAL = sorted(f"manual/{path.stem}" for path in (_paths.WORKBOOK / "book" / "manual").glob("*.md"))
CHAPTERS = [path.stem for path in _paths.chapters().values()]
LESSONS = [f"course/{path.stem}" for path in _paths.chapters(_paths.COURSE).values()]
PAGES = ["index", "calculator", "course/glossary", *LESSONS, *CHAPTERS, *MANUAL]

PHONE = {"width": 375, "height": 750}
DESKTOP = {"width": 1440, "height": 900}
