format: jb-book
root: index
parts:
  - caption: The course
    numbered: 1
    chapters:
      - glob: course/[0-9][0-9]_*
  - caption: The report
    chapters:
      - glob: "[0-9][0-9]_*"
      - file: manual/places
      - file: manual/ledger
  - caption: Your own bent
    chapters:
      - file: calculator
      - file: manual/members
      - file: manual/bent
  - caption: Manual
    chapters:
      - file: course/glossary
      - file: manual/instructors
      - file: manual/browser
      - file: manual/installing
      - file: manual/downloads
      - file: manual/parameters
      - file: manual/agreement
      - file: manual/assumptions
      - file: manual/notation
      - file: manual/equations
      - file: manual/api
      - file: manual/architecture
      - file: manual/bibliography
