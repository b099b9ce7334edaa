format: jb-book
root: index
parts:
  - caption: Begin
    chapters:
      - file: 00_start
  - caption: The studies
    numbered: 1
    chapters:
      - glob: 0[1-9]_*
  - caption: Beyond the studies
    numbered: 1
    chapters:
      - glob: 1[0-9]_*
  - caption: The ledger
    chapters:
      - file: 99_ledger
      - file: manual/ledger
      - file: manual/downloads
  - caption: Your own bent
    chapters:
      - file: manual/members
  - caption: Teaching
    chapters:
      - file: manual/instructors
      - file: manual/notation
  - caption: Manual
    chapters:
      - file: manual/installing
      - file: manual/parameters
      - file: manual/agreement
      - file: manual/assumptions
      - file: manual/equations
      - file: manual/api
      - file: manual/architecture
      - file: manual/bibliography
