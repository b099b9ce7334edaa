"""Whose each file is, and which notebook it answers. Nothing here runs a kernel."""

import csv
import io
import json
import zipfile

import pytest

from bentlib import InputError
from bentlib.commands import main
from bentlib.commands.homework import inbox, keys, marking, returns, roster, sorting

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (88)
    Points Possible,,,,,10
"Ng, Zoë",101,s1,zn,CE 331,
"de la Cruz, Bo",102,s2,bc,CE 331,
"Li, Al",103,s3,al,CE 331,
"Li, Al",105,s5,al2,CE 331,
"Student, Test",999,,8f3a,CE 331,
"""


def set_homework(folder, seed, class_list=CANVAS):
    (folder / "class.csv").write_text(class_list, encoding="utf-8")
    options = ["--class-list", str(folder / "class.csv"), "--lesson", "overhang", "--lesson", "ledge"]
    assert main(["assignment", "--seed", str(seed), "--out", str(folder), *options]) == 0
    return folder


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    return set_homework(tmp_path_factory.mktemp("homework"), 5)


def own(homework, id, name="ledge"):
    return (homework / "student" / id / f"{name}.ipynb").read_bytes()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def sort(homework, tmp_path, files):
    (tmp_path / "in.zip").write_bytes(zipped(files))
    every_key = keys.read(homework / "key")
    students = roster.stored(homework / "key", sorted({key.folder for key in every_key}))
    return sorting.sort(inbox.read(tmp_path / "in.zip"), every_key, students)


def gradebook(homework, tmp_path, files, has_run=True):
    """Its rows, if every answer that is handed in is right."""
    found = sort(homework, tmp_path, files)
    results = []
    for slot in found.slots:
        answers = [
            marking.Answer(question, has_run, "", awaits_instructor=not has_run)
            for question in slot.key.questions
        ]
        versions = [marking.MarkedNotebook(item.notebook, answers, has_run=has_run) for item in slot.versions]
        results.append(returns.result(slot, versions))
    returns.write(tmp_path / "back", results, found)
    with (tmp_path / "back" / "gradebook.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def collect(homework, tmp_path, files):
    """The paths and remarks for each student and notebook that has any, and the files that belong to nobody."""
    found = sort(homework, tmp_path, files)
    slots = {
        (slot.student.folder, slot.key.name): ([item.path for item in slot.versions], "; ".join(slot.remarks))
        for slot in found.slots
        if slot.versions or slot.remarks
    }
    return slots, dict(found.strays)


@pytest.mark.parametrize(
    "path",
    [
        "102/ledge (1).ipynb",
        "102.ipynb",
        "Bo de la Cruz.ipynb",
        "returned/102/week 3/overhang.txt",
        "delacruzbo_102_55501_Untitled-1.ipynb",
        "submissions/delacruzbo_9999_55501_my_2_1_x.ipynb",
        "Bo de la Cruz_771_assignsubmission_file/a.ipynb",
        "Bo de la Cruz_101_assignsubmission_file_/work/a.ipynb",
        "de la Cruz Bo_771_assignsubmission_file_a.ipynb",
    ],
)
def test_a_file_is_known_by_its_sender_and_its_content(homework, tmp_path, path):
    assert collect(homework, tmp_path, {path: own(homework, "102")}) == ({("102", "ledge"): ([path], "")}, {})


@pytest.mark.parametrize(
    "path", ["x.ipynb", "Participant_77_assignsubmission_file/x.ipynb", "anon_aB3xZ_9_x.ipynb"]
)
def test_or_else_by_its_numbers(homework, tmp_path, path):
    slots, _ = collect(homework, tmp_path, {path: own(homework, "103")})
    assert slots.keys() == {("103", "ledge")} and "known by its numbers" in slots["103", "ledge"][1]


def test_a_copied_file_says_whose_it_was_and_never_counts_for_them(homework, tmp_path):
    files = {
        "lial_LATE_103_1_a.ipynb": own(homework, "101"),
        "ngzoë_101_2_a.ipynb": own(homework, "101", "overhang"),
    }
    slots, strays = collect(homework, tmp_path, files | {"stranger_104_3_a.ipynb": own(homework, "101")})
    assert slots.keys() == {("103", "ledge"), ("101", "overhang")}
    assert (
        "holds the numbers of Ng, Zoë (101)" in slots["103", "ledge"][1]
        and "late" in slots["103", "ledge"][1]
    )
    assert "holds the numbers of Ng, Zoë" in strays["stranger_104_3_a.ipynb"]


def test_two_strangers_with_one_students_numbers_are_nobodys(homework, tmp_path):
    slots, strays = collect(homework, tmp_path, {f"{name}/a.ipynb": own(homework, "101") for name in "xy"})
    assert not slots and len(strays) == 2


def test_an_accent_as_a_mac_writes_it(homework, tmp_path):
    slots, _ = collect(homework, tmp_path, {"ngzoe\u0308_101_2_a.ipynb": own(homework, "101")})
    assert slots == {("101", "ledge"): (["ngzoë_101_2_a.ipynb"], "")}


def test_namesakes_are_told_apart_by_their_numbers_and_by_no_one_elses(homework, tmp_path):
    assert "For Li, Al (105)." in own(homework, "105").decode()
    theirs, borrowed = (f"Al Li_{number}_assignsubmission_file/a.ipynb" for number in (7, 8))
    slots, strays = collect(
        homework, tmp_path, {theirs: own(homework, "105"), borrowed: own(homework, "101")}
    )
    assert slots.keys() == {("105", "ledge")}
    assert strays[borrowed] == "it names Li, Al (103) or Li, Al (105); it holds the numbers of Ng, Zoë (101)"


WORKSHEET = """Identifier,Full name,Status,Grade,Maximum Grade,Last modified (grade)
Participant 7,Al Li,No submission,,100.00,-
Participant 8,Al Li,No submission,,100.00,-
Participant 12,Bo Ng,No submission,,100.00,-
"""


@pytest.fixture(scope="module")
def moodle(tmp_path_factory):
    return set_homework(tmp_path_factory.mktemp("moodle"), 5, WORKSHEET)


@pytest.mark.parametrize("name", ["Al Li", "Participant"])
def test_moodles_worksheet_tells_namesakes_apart(moodle, tmp_path, name):
    slots, _ = collect(moodle, tmp_path, {f"{name}_8_assignsubmission_file/ledge.ipynb": b""})
    assert slots.keys() == {("Participant_8", "ledge")}


def test_a_moodle_groups_number_is_no_participants(moodle, tmp_path):
    path = "Group A_12_assignsubmission_file/ledge.ipynb"
    assert collect(moodle, tmp_path, {path: b""}) == ({}, {path: "it cannot be read as a notebook"})
    slots, _ = collect(moodle, tmp_path, {path: own(moodle, "Participant_7")})
    assert slots.keys() == {("Participant_7", "ledge")} and "group work" in slots["Participant_7", "ledge"][1]


def test_canvas_gives_a_groups_work_the_id_of_one_member(homework, tmp_path):
    slots, _ = collect(homework, tmp_path, {"groupa_102_5_a.ipynb": own(homework, "102")})
    assert slots.keys() == {("102", "ledge")} and "group work" in slots["102", "ledge"][1]


def test_one_students_name_with_anothers_id_is_not_guessed_at(homework, tmp_path):
    slots, strays = collect(homework, tmp_path, {"ngzoë_102_5_ledge.ipynb": b""})
    assert not slots and len(strays) == 1


@pytest.mark.parametrize(
    ("last", "first", "similar"),
    [("शर्मा", "राम", "रमा"), ("ใจดี", "สมศักดิ์", "สมศกด"), ("山田", "ケン", "ゲン"), ("علي", "محمد", "أحمد")],
)
def test_names_in_any_script_match_and_stay_distinct(tmp_path, last, first, similar):
    set_homework(tmp_path, 5, f"id,first_name,last_name\n1,{first},{last}\n2,{similar},{last}")
    paths = [
        f"{last}{first}_1_5_ledge.ipynb",
        f"{last}{first}_900_5_ledge.ipynb",
        f"{first} {last}_44_assignsubmission_file/ledge.ipynb",
    ]
    slots, strays = collect(tmp_path, tmp_path, dict.fromkeys(paths, b""))
    assert slots.keys() == {("1", "ledge")} and not strays
    assert gradebook(tmp_path, tmp_path, {})[0]["name"] == f"{first} {last}"


@pytest.mark.parametrize(
    ("path", "is_late"),
    [
        ("LATE_anon_aB3xZ_9_x.ipynb", True),
        ("LATE_anon_102_9_x.ipynb", True),
        ("lial_LATE_103_9_x.ipynb", True),
        ("lial_103_9_not_LATE_1_2_x.ipynb", False),
    ],
)
def test_late_work_is_remarked_on(homework, tmp_path, path, is_late):
    slots, _ = collect(homework, tmp_path, {path: own(homework, "103")})
    assert ("late" in slots["103", "ledge"][1].split("; ")) == is_late


def test_work_that_is_missing_or_corrupt_is_blank_and_so_is_its_total(homework, tmp_path):
    files = {f"{id}/ledge.ipynb": own(homework, id) for id in ("101", "102", "103")}
    files |= {"101/overhang.ipynb": own(homework, "101", "overhang"), "102/overhang.ipynb": b"{"}
    whole, corrupt, half, absent = gradebook(homework, tmp_path, files)
    assert float(whole["total"]) == sum(key.out_of for key in keys.read(homework / "key" / "101"))
    for row in (corrupt, half):
        assert (row["total"], row["overhang 1"], row["ledge 1"]) == ("", "", whole["ledge 1"])
    assert absent["total"] == absent["ledge 1"] == ""


def test_work_that_could_not_be_run_is_blank(homework, tmp_path):
    files = {f"101/{name}.ipynb": own(homework, "101", name) for name in ("ledge", "overhang")}
    row = gradebook(homework, tmp_path, files, has_run=False)[0]
    assert row["total"] == row["ledge 1"] == ""


def test_a_worksheet_gives_the_columns_that_moodle_needs(moodle, tmp_path):
    files = {f"{name}.ipynb": own(moodle, "Participant_12", name) for name in ("ledge", "overhang")}
    row, absent, _ = gradebook(moodle, tmp_path, files)
    assert (row["Identifier"], row["name"], row["Last modified (grade)"]) == ("Participant 12", "Bo Ng", "")
    assert float(row["Grade"]) == float(row["total"]) > 0 and absent["Grade"] == ""


def test_canvas_export_with_split_names_gives_its_usual_columns(tmp_path):
    text = (
        "LastName,FirstName,ID,SIS Login ID,Section,Quiz (8)\n,,,,,Manual Posting\n    Points Possible,,,,,10\n"
        "Ng,Zoë,101,zn,CE 331,\nStudent,Test,999,8f3a,CE 331,\n"
    )
    (row,) = gradebook(set_homework(tmp_path, 5, text), tmp_path, {})
    assert list(row)[:5] == ["Student", "ID", "SIS Login ID", "Section", "total"]
    assert (row["Student"], row["ID"]) == ("Ng, Zoë", "101")


@pytest.mark.parametrize(
    "path", ["102.zip", "delacruzbo_102_5_work.zip", "Bo de la Cruz_7_assignsubmission_file/a.ZIP"]
)
def test_a_students_own_zip_is_opened(homework, tmp_path, path):
    work = zipped({"week/a.ipynb": own(homework, "102"), "__MACOSX/week/._a.ipynb": b""})
    assert collect(homework, tmp_path, {path: work}) == (
        {("102", "ledge"): ([f"{path}/week/a.ipynb"], "")},
        {},
    )


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"PK", "a damaged zip"),
        (zipped({}), "an empty zip"),
        (zipped({"../a.ipynb": b""}), "outside its own folder"),
        (zipped({"a": bytes(200_000)}), "past the limit"),
    ],
    ids=["damaged", "empty", "outside", "large"],
)
def test_a_students_bad_zip_costs_only_itself(homework, tmp_path, monkeypatch, content, reason):
    monkeypatch.setattr(inbox, "MOST_BYTES", 100_000)
    files = {"101/ledge.zip": content, "102.zip": zipped({"a.ipynb": own(homework, "102")})}
    slots, _ = collect(homework, tmp_path, files)
    assert reason in slots["101", "ledge"][1] and slots["102", "ledge"] == (["102.zip/a.ipynb"], "")


def test_canvas_own_rows_are_no_students(homework):
    assert sorted(path.name for path in (homework / "student").iterdir()) == ["101", "102", "103", "105"]


def test_a_file_from_another_assignment_says_so(homework, tmp_path):
    slots, _ = collect(homework, tmp_path, {"101/a.ipynb": own(set_homework(tmp_path, 6), "101")})
    assert "numbers of another assignment" in slots["101", "ledge"][1]


def test_everything_that_is_handed_in_is_mentioned(homework, tmp_path):
    stripped = json.loads(own(homework, "101", "overhang"))
    stripped["cells"] = [{"cell_type": "code", "source": "answer_1 = 3"}]
    files = {
        "101/ledge.ipynb": own(homework, "101")[:500],
        "101/overhang afresh.ipynb": json.dumps(stripped),
        "102/a.ipynb": own(homework, "102"),
        "102/b.ipynb": b"\xef\xbb\xbf" + own(homework, "102"),
        "102/.ipynb_checkpoints/a-checkpoint.ipynb": own(homework, "102"),
        "103/scan.pdf": b"%PDF",
        "notes.txt": b"[1]",
    }
    slots, strays = collect(homework, tmp_path, files)
    assert slots == {
        ("101", "ledge"): ([], "ledge.ipynb is not marked: it cannot be read as a notebook"),
        ("101", "overhang"): (["101/overhang afresh.ipynb"], ""),
        ("102", "ledge"): (["102/a.ipynb", "102/b.ipynb"], ""),
        ("103", "ledge"): ([], "scan.pdf is not marked: it cannot be read as a notebook"),
    }
    assert list(strays) == ["notes.txt"]


@pytest.mark.parametrize("name", ["../x.ipynb", "a/../../x.ipynb", "/x.ipynb", "C:/x.ipynb", "a\\..\\..\\x"])
def test_a_zip_that_leaves_its_folder_is_refused(homework, tmp_path, name):
    with pytest.raises(InputError, match="outside its own folder"):
        collect(homework, tmp_path, {name: b""})


def test_a_zip_that_unpacks_too_far_is_refused(homework, tmp_path, monkeypatch):
    monkeypatch.setattr(inbox, "MOST_BYTES", 1000)
    with pytest.raises(InputError, match="limit of 1,000 bytes"):
        collect(homework, tmp_path, {"a": bytes(600), "b": bytes(600)})


def test_moodles_own_export_is_a_class_list(tmp_path):
    text = "First name,Last name,ID number,Institution,Email address\nAl,Li,,U,al@example.edu\nBo,Ng,7,U,bo@example.edu"
    (tmp_path / "class.csv").write_text(text, encoding="utf-8")
    assert roster.read(tmp_path / "class.csv") == [
        ("al@example.edu", "Al Li", {"Email address": "al@example.edu"}),
        ("bo@example.edu", "Bo Ng", {"Email address": "bo@example.edu"}),
    ]
