# conda supplies only Python. pip installs the project, at the versions in requirements.lock.
# This file has not been solved with conda, or run on Binder; a test keeps it in step with pyproject.toml.
# Binder reads only an exact version of Python, and would take a range for its own default, which may be too old.
name: bent-cap-workbook
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint requirements.lock
      - --editable .[test]
