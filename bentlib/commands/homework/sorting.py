"""Give each file that was handed in to a student and a notebook, or say why it has neither."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bentlib.commands.homework import keys, roster
from bentlib.commands.homework.inbox import Sender, SubmittedFile
from bentlib.commands.homework.keys import Key
from bentlib.commands.homework.roster import Student

_IF_GROUP_WORK = "if it is group work, give the other members their marks by hand"
_NOT_HOMEWORK = "it holds none of this homework"
_MOST_OWNERS_NAMED = (
    3  # in a remark. A file that could be any of more students' tells the instructor nothing.
)


@dataclass(eq=False)
class Slot:
    """One notebook that one student was set, with its answer key and whatever they handed in for it."""

    student: Student
    key: Key
    #: The files that answer this notebook. There may be none, or several.
    versions: list[SubmittedFile] = field(default_factory=list)
    #: What the instructor should know, such as that the work was late.
    remarks: list[str] = field(default_factory=list)
    #: The paths of the versions that hold other numbers than were set for this student.
    with_other_numbers: set[str] = field(default_factory=set)


class Stray(NamedTuple):
    """A file that could be given to no student, and the reason."""

    path: str
    reason: str


@dataclass
class Submissions:
    """All that a class handed in, sorted by student and notebook."""

    #: One for each notebook that each student was set. A student's are next to each other.
    slots: list[Slot]
    strays: list[Stray] = field(default_factory=list)
    #: By a student's folder, the files whose sender is surely that student, and so may be sent their feedback.
    sent: dict[str, list[SubmittedFile]] = field(default_factory=dict)

    def slots_of(self, student: Student) -> list[Slot]:
        """Return the slot of each notebook that a student was set."""
        return [slot for slot in self.slots if slot.student.folder == student.folder]

    def has_heard_from(self, student: Student) -> bool:
        """Whether any file has been given to a student, even one that cannot be marked."""
        return any(slot.versions or slot.remarks for slot in self.slots_of(student))


def _students_by_label(sender: Sender, students: Sequence[Student]) -> list[Student]:
    """Find the students whom the names in a file's path may mean, by the name that fits the fewest of them."""
    matches = [roster.named(label, students) for label in sender.labels]
    return min((match for match in matches if match), key=len, default=[])


def _possible_senders(sender: Sender, students: Sequence[Student]) -> list[Student]:
    """Find the students who may have sent a file, going by the name in its path and the number from Canvas or Moodle.

    There are several if they are namesakes, or if the name is one student's and the number another's.
    """
    by_name = _students_by_label(sender, students)
    by_number = roster.named(sender.number, students)
    by_both = [student for student in by_name if student in by_number]
    if by_both:
        return by_both
    return by_name if sender.number_may_be_a_groups else by_name + by_number


def _remarks_on_sender(sender: Sender, student: Student) -> list[str]:
    """Say what the instructor should know if a student's file was late, or was handed in under another name."""
    remarks = ["late"] if sender.is_late else []
    can_compare_names = sender.number and sender.labels and student.has_name
    if can_compare_names and not _students_by_label(sender, [student]):
        remarks.append(f"it was handed in as {sender.labels[0]!r}: {_IF_GROUP_WORK}")
    return remarks


def _notebook_names(file: SubmittedFile, every_key: Sequence[Key]) -> list[str]:
    """Name the homework's notebooks whose exercises a file holds. Usually that is one, or none."""
    if file.notebook is None:
        return []
    return keys.likeliest_notebooks(keys.clues_in(file.notebook), every_key)


def _owners(file: SubmittedFile, every_key: Sequence[Key]) -> set[str]:
    """Find the students to whom a file may have been handed out, going by its numbers, and return their folders."""
    if file.notebook is None:
        return set()
    clues = keys.clues_in(file.notebook)
    names = keys.likeliest_notebooks(clues, every_key)
    keys_to_that_notebook = [key for key in every_key if key.name in names]
    return {key.folder for key in keys.likeliest_keys(clues, keys_to_that_notebook)}


def _whose_numbers(owners: set[str], students: Sequence[Student]) -> str:
    """Word a remark that names the students whose numbers a file may hold. `owners` are their folders.

    With no owner, it says that they are another assignment's. With many, it says that nothing shows whose they are.
    """
    names = [student.title for student in students if student.folder in owners]
    if len(names) > _MOST_OWNERS_NAMED:
        return "nothing in it says whose numbers it holds"
    return f"it holds the numbers of {' or '.join(names) or 'another assignment'}"


def _slots_in_file_name(file: SubmittedFile, slots: list[Slot]) -> list[Slot]:
    """Pick, from a student's `slots`, those whose notebook's name is part of a file's name."""
    return [slot for slot in slots if slot.key.name in file.name.lower()]


def _slots_answered(file: SubmittedFile, slots: list[Slot], notebook_names: list[str]) -> list[Slot]:
    """Pick, from the notebooks that a student was set (`slots`), those that a file answers.

    `notebook_names` are the notebooks whose exercises the file holds. If there are several, the file's name may choose
    among them. If there are none, a file that sets an answer's variable goes to the only notebook that was set, or else
    to those that its name mentions.
    """
    by_name = _slots_in_file_name(file, slots)
    if notebook_names:
        by_content = [slot for slot in slots if slot.key.name in notebook_names]
        by_both = [slot for slot in by_content if slot in by_name]
        return by_both or by_content
    # A student may start a notebook afresh, with nothing of ours in it but the names of the answers.
    cells = file.notebook.cells if file.notebook else []
    sets_an_answer = any(re.search(r"\banswer_\d+\s*=", cell.source) for cell in cells)
    if not sets_an_answer:
        return []
    return slots if len(slots) == 1 else by_name


def _add_to_slots(
    file: SubmittedFile, slots: list[Slot], every_key: Sequence[Key], students: Sequence[Student]
) -> None:
    """Add a student's file as a version of the notebook that it answers, among those that they owe (`slots`).

    A remark is added too if it answers none, holds somebody else's numbers, is late, or came under another name.
    """
    notebook_names = _notebook_names(file, every_key)
    answered = _slots_answered(file, slots, notebook_names)
    if not answered:
        likeliest = (_slots_in_file_name(file, slots) or slots)[0]
        likeliest.remarks.append(f"{file.name} is not marked: {file.fault or _NOT_HOMEWORK}")
        likeliest.remarks += _remarks_on_sender(file.sender, likeliest.student)
        return
    owners = _owners(file, every_key)
    for slot in answered:
        slot.versions.append(file)
        if notebook_names and slot.key.folder not in owners:
            slot.with_other_numbers.add(file.path)
            slot.remarks.append(
                f"{file.name}: {_whose_numbers(owners, students)}, and is marked by their own"
            )
        slot.remarks += _remarks_on_sender(file.sender, slot.student)


def _sure_owners(files: list[SubmittedFile], owners: list[set[str]]) -> list[str | None]:
    """Return, for each file, the folder of the one student whose it must be by its numbers, or None if in doubt.

    `owners` has, for each file, the folders of the students whose numbers it could hold. There is doubt if its
    sender sent the numbers of several students, or if another sender sent the same student's.
    """
    senders_by_folder = defaultdict(set)
    folders_by_sender = defaultdict(set)
    for file, folders in zip(files, owners, strict=True):
        if len(folders) == 1:
            (folder,) = folders
            senders_by_folder[folder].add(file.sender.id)
            folders_by_sender[file.sender.id].add(folder)

    sure_owners: list[str | None] = []
    for file, own_folders in zip(files, owners, strict=True):
        sender = file.sender.id
        # A sender's other files go where their notebooks do. A loose file has no sender, and stands alone.
        folders = folders_by_sender[sender] if sender else own_folders
        if len(folders) == 1:
            (folder,) = folders
            has_no_other_sender = senders_by_folder[folder] == {sender}
            sure_owners.append(folder if has_no_other_sender else None)
        else:
            sure_owners.append(None)
    return sure_owners


def _whom_path_names(file: SubmittedFile, students: Sequence[Student]) -> str:
    """Word the list of the students whom a file's path may name, for a remark."""
    names = [student.title for student in _possible_senders(file.sender, students)]
    return " or ".join(names) or "no student in the class"


def _stray(file: SubmittedFile, every_key: Sequence[Key], students: Sequence[Student]) -> Stray:
    """Describe a file that could be given to no student, with all that may help the instructor to place it."""
    if _notebook_names(file, every_key):
        whose = _whose_numbers(_owners(file, every_key), students)
        reason = f"it names {_whom_path_names(file, students)}; {whose}"
    else:
        reason = file.fault or _NOT_HOMEWORK
    if file.sender.is_late:
        reason += "; late"
    return Stray(file.path, reason)


def _sort_by_numbers(
    files: list[SubmittedFile],
    submissions: Submissions,
    every_key: Sequence[Key],
    students: Sequence[Student],
) -> None:
    """Add to `submissions` the `files` whose paths name no student, or several, going by the numbers in them.

    A file goes to the student whose numbers it holds, but only if they handed in nothing under their own name, no other
    sender holds their numbers, and the path does not name others instead. So a copied file never changes the marks of
    the student it was copied from. Any other file becomes a stray, which belongs to nobody.
    """
    owners = [_owners(file, every_key) for file in files]
    absent = {student.folder: student for student in students if not submissions.has_heard_from(student)}
    for file, owner in zip(files, _sure_owners(files, owners), strict=True):
        student = None if owner is None else absent.get(owner)
        named = _possible_senders(file.sender, students)
        path_names_others = bool(named) and student not in named
        if student is None or path_names_others:
            submissions.strays.append(_stray(file, every_key, students))
            continue

        slots = submissions.slots_of(student)
        _add_to_slots(file, slots, every_key, students)
        is_anonymous = not file.sender.labels
        if named or is_anonymous:  # any other name may be a group's, or a stranger's
            submissions.sent.setdefault(student.folder, []).append(file)
        whom = _whom_path_names(file, students)
        for slot in slots:
            if file in slot.versions:
                slot.remarks.append(f"{file.path} names {whom}, and is known by its numbers")


def sort(
    files: Sequence[SubmittedFile], every_key: Sequence[Key], students: Sequence[Student]
) -> Submissions:
    """Make a slot for each notebook that each student was set, and put the files that were handed in into them.

    A file goes to the student whom its path names, or else to the one whose numbers it surely holds, or else to nobody.
    Hidden files and checkpoints are ignored. If one set of homework serves everyone, there is no class list, and each
    sender counts as a student.
    """
    files = [file for file in files if not file.is_litter]
    is_one_set = not any(key.folder for key in every_key)
    if is_one_set:
        senders = {file.sender.id for file in files} or {""}
        students = [roster.unlisted(sender) for sender in sorted(senders)]

    submissions = Submissions(slots=[])
    for student in students:
        own_keys = [key for key in every_key if is_one_set or key.folder == student.folder]
        submissions.slots += [Slot(student, key) for key in own_keys]

    undecided = []
    for file in files:
        named = [roster.unlisted(file.sender.id)] if is_one_set else _possible_senders(file.sender, students)
        if len(named) == 1:
            (student,) = named
            _add_to_slots(file, submissions.slots_of(student), every_key, students)
            submissions.sent.setdefault(student.folder, []).append(file)
        else:
            undecided.append(file)
    _sort_by_numbers(undecided, submissions, every_key, students)
    return submissions
