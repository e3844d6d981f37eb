import json
from dataclasses import FrozenInstanceError, replace

import pytest

from solver import Member, Structure, StructureError, solve
from tests.solver.builders import SIMPLE, arch, beam

GOOD = beam([0, 4], SIMPLE, {"member": "AB", "wy": -3}, EI=1e5)
YAML = """\
nodes: {A: [0, 0], B: [4, 0]}  # é
members: {AB: {from: A, to: B, EI: 1e5}}
supports: {A: pin, B: roller}
loads: [{member: AB, wy: -3}]
"""


def member(**keys):
    return beam([0, 4], SIMPLE, **keys)


def load(**keys):
    return beam([0, 4], SIMPLE, keys)


def support(value):
    return beam([0, 4], {"A": value})


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "structure: expected a mapping"),
        ({"nodes": {}}, "'members' is missing"),
        (GOOD | {"load": []}, "unknown key 'load'; did you mean loads"),
        (GOOD | {"members": {}}, "at least one member"),
        (GOOD | {"nodes": {"A": [0, 0], "B": [0, 0]}}, "members.AB: has zero length"),
        (GOOD | {"nodes": {"A": [0, 0], "B": [4, 0, 0]}}, "nodes.B: expected two numbers"),
        (GOOD | {"nodes": {"A": [0, 0], "C": [4, 0]}}, "members.AB.to: there is no node 'B'"),
        (GOOD | {"nodes": GOOD["nodes"] | {"C": [1, 1]}}, "nodes.C: no member"),
        (GOOD | {"nodes": {1: [0, 0], "1": [1, 1]}}, "nodes: the name 1 appears twice"),
        (GOOD | {"nodes": {k: [k, 0] for k in range(601)}}, "nodes: has 601 entries; the limit is 600"),
        (GOOD | {"hinges": "A"}, "hinges: expected a list"),
        (GOOD | {"units": {"force": ["kN"]}}, "units.force: expected a name"),
        (member(Ei=5), "members.AB: unknown key 'Ei'; did you mean EI"),
        (member(EI=True), "members.AB.EI: expected a number"),
        (member(EI=0), "members.AB.EI: expected a positive"),
        (member(EA=float("nan")), "members.AB.EA: expected a finite"),
        (member(GAs=10**5000), "members.AB.GAs: expected a finite"),
        (member(EI="2,5"), "members.AB.EI: expected a plain number"),
        (member(type="cable"), "members.AB.type: expected beam, bar or arch"),
        (member(release=["C"]), "members.AB.release: expected A or B"),
        (member(hinged=True), "members.AB.hinged: only a member with 'type: arch'"),
        (member(type="arch"), "needs 'through'"),
        (member(type="arch", through=[2, 0]), "members.AB.through: is in line"),
        (member(type="arch", through=[5, 1]), "members.AB.through: must lie between"),
        (member(type="arch", through=[2, 3], shape="circle"), "members.AB.through: .* overhangs"),
        (support("hinge"), "supports.A: expected fixed, pin, roller"),
        (support({"fix": ["z"]}), "supports.A.fix: expected x, y or m"),
        (support({"fix": ["y"], "springs": {"y": 1}}), "supports.A.springs.y: .* also fixed"),
        (support({"springs": {"y": -1}}), "supports.A.springs.y: expected a positive"),
        (load(member="AB"), "a load needs"),
        (load(member="AB", fy=1), "'at' is missing"),
        (load(member="AB", at=4.1, fy=1), r"loads\[0\].at: position 4.1 is off member AB"),
        (load(member="AB", wy=1, over=[3, 1]), r"loads\[0\].over: the start"),
        (load(member="AB", wy=1, at=1), "'at' does not belong"),
        (load(member="AB", dT=1), "'alpha' is missing"),
        (load(node="A"), "needs fx, fy or mz"),
        (load(support="B", dx=0.1), r"loads\[0\].dx: support B is moved in a direction it does not hold"),
        (load(support="A", rz=0.1), r"loads\[0\].rz"),
        (beam([0, 4], {"A": {"fix": ["y"], "angle": 30}}, {"support": "A", "dy": 1}), "own x axis"),
        (beam([0, 4], SIMPLE, {"member": "AB", "wy": 1}, type="bar"), "bar, which takes no transverse"),
        (beam([0, 4], SIMPLE, {"member": "AB", "at": 1, "mz": 1}, type="bar"), "bar, which takes no"),
        (beam([0, 4], SIMPLE, {"node": "B", "mz": 1}, hinges="B"), "couple on the free hinge B"),
        (
            arch(4, 1, "pin", {"member": "AB", "at": 2, "mz": 1}, hinged=True),
            "couple on the free hinge of AB",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_data_names_its_field(data, message):
    with pytest.raises(StructureError, match=message):
        Structure.from_data(data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize(("name", "text"), [("a.yaml", YAML), ("a.json", json.dumps(GOOD, indent="\t"))])
def test_files_in_any_unicode_encoding(tmp_path, name, text, encoding):
    (tmp_path / name).write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert Structure.from_file(tmp_path / name) == Structure.from_data(GOOD)


@pytest.mark.parametrize("name", ["N", "Y", "NO", "on", "true", "1", "010", "1.10", "1e3"])
def test_yaml_keeps_names_as_typed(tmp_path, name):
    text = YAML.replace("A:", f"{name}:").replace("from: A", f"from: {name}")
    (tmp_path / "a.yaml").write_text(text, encoding="utf-8")
    assert solve(Structure.from_file(tmp_path / "a.yaml")).reaction_y(name) == pytest.approx(6)


def test_capitals_in_keywords_and_a_code_page_in_comments_do_no_harm(tmp_path):
    text = YAML.replace("pin", "Pin").replace("EI:", "type: BEAM, EI:")
    (tmp_path / "a.yaml").write_bytes(text.encode("cp1252"))
    assert Structure.from_file(tmp_path / "a.yaml") == Structure.from_data(GOOD)


BOMB = "a0: &a0 [1, 1]\n" + "".join(f"a{k + 1}: &a{k + 1} [*a{k}, *a{k}, *a{k}]\n" for k in range(40))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.yaml", "", "empty"),
        ("a.yaml", YAML + "loads: []\n", "line 5: the key 'loads' appears twice"),
        ("a.json", '{"nodes": {"A": 1, "A": 2}}', "the key 'A' appears twice"),
        ("a.json", '{"nodes": {,}}', "line 1, column 12: not JSON"),
        ("a.json", json.dumps(GOOD).replace("100000.0", "NaN"), "members.AB.EI: expected a finite"),
        ("a.yaml", YAML.replace("1e5", ".inf"), "members.AB.EI: expected a plain number"),
        ("a.yaml", YAML.replace("1e5", "yes"), "members.AB.EI: expected a plain number"),
        ("a.yaml", "nodes: {A: [0, 0]\nmembers: {}", "line 2, .*not YAML"),
        ("a.yaml", "nodes: !!python/name:os.getcwd ''", "tag .* is not allowed"),
        ("a.yaml", "nodes: &a [*a]", "refers to no earlier"),
        ("a.yaml", YAML + "---\n" + YAML, "several YAML documents"),
        ("a.yaml", BOMB, "more than 100,000 values"),
        ("a.yaml", "a: " + "[" * 30, "nests deeper"),
        ("a.json", "[" * 100_000, "nests deeper"),
        ("a.yaml", "#" * 1_000_001, "larger than the limit"),
        ("a.yaml", YAML.replace("AB", "É").encode("cp1252"), "line 2: the file is not UTF-8"),
        ("a.json", '{"nodes": {"É": 1}}'.encode("cp1252"), "line 1: the file is not UTF-8"),
    ],
    ids=lambda value: repr(value[:20]),
)
def test_bad_files_name_their_fault(tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(StructureError, match=message):
        Structure.from_file(tmp_path / name)


def test_a_member_that_is_read_is_an_ordinary_frozen_value():
    member = Structure.from_data(beam([0, 4], {}, EI=3)).members["AB"]
    built = Member("AB", "A", "B", member.axis, EI=3.0)
    assert (member, hash(member), repr(member)) == (built, hash(built), repr(built))
    assert replace(member, EA=5.0) == Member("AB", "A", "B", member.axis, EI=3.0, EA=5.0)
    with pytest.raises(FrozenInstanceError):
        member.EI = 4
