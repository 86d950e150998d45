"""Seeded random polyhedra go through the real programs.

What we read from a program's input must be the set that we read from its output. The program
computes the other representation in between, so two misreadings do not cancel.
"""

import random
from fractions import Fraction

import pytest
from formats_reference import both_sides, call, meaning, same_set, save, set_of

from verifier.formats import catalogue
from verifier.formats.polyhedron import Domain

SEEDS = range(12)


def spaced(numbers):
    return " ".join(map(str, numbers))


def entries(chance, size, fractions=False):
    values = [0, 0, 1, 1, -1, 2, -2, 3, *([Fraction(1, 2), Fraction(-2, 3)] * fractions)]
    while not any(vector := chance.choices(values, k=size)):
        pass
    return vector


def test_the_comparison_tells_sets_apart():
    corner = [("inequality", (1, 0), 0), ("inequality", (0, 1), 0)]
    triangle = both_sides([*corner, ("inequality", (-1, -1), -2)], 2, False)
    points = [("point", x, 0) for x in [(0, 0), (2, 0), (0, 2)]]
    assert same_set(triangle, both_sides([*points, ("point", (1, 1), 0)], 2, True))
    for other in (points[:2], [*points, ("point", (1, 2), 0)], [*points, ("ray", (1, 0), 0)], []):
        assert not same_set(triangle, both_sides(other, 2, True))
    assert both_sides([*corner, ("equation", (1, 1), -1)], 2, False) is None


def cdd_file(chance, by_generators, above="", below="", *, linear=True, fractions=True):
    d = chance.randint(2, 3)
    if by_generators:
        starts = [1, *chance.choices([1, 1, 0], k=chance.randint(2, 5))]
    else:
        starts = chance.choices([0, 1, 2, 3, 4, -1], k=chance.randint(2, 6))
    rows = [[start, *entries(chance, d, fractions)] for start in starts]
    able = [i for i, row in enumerate(rows, 1) if not (by_generators and row[0])]
    marked = f"linearity 1 {chance.choice(able)}\n" if able and linear else ""
    head, tail = chance.choice([("", ""), (marked, ""), ("", marked + "\n")])
    below = below.replace("COSTS", spaced(entries(chance, d + 1)))
    representation = "" if "hull" in above + below else f"{'HV'[by_generators]}-representation\n"
    table = "\n".join(map(spaced, rows))
    return (
        f"name\n* a comment\n{representation}{head}{above}\n"
        f"begin\n{len(rows)} {d + 1} rational\n{table}\nend\n{tail}{below}\n"
    )


CDD_RUNS = [
    (False, ""),
    (True, ""),
    (True, "hull"),
    (False, "nonnegative"),
    (False, "equality 1 1"),
    (False, "partial_enumeration 1 1"),
    (False, "# linearity 1 1"),
    (False, "adjacency\nincidence\ninput_incidence"),
]


@pytest.mark.parametrize(("by_generators", "below"), CDD_RUNS)
@pytest.mark.parametrize("option", ["--rep", "--repall", "--redcheck", "scdd_gmp"])
def test_cddlib(tmp_path, option, by_generators, below):
    for seed in SEEDS[:6]:
        text = cdd_file(random.Random(f"{option}{below}{seed}"), by_generators, below=below)
        given = save(tmp_path, text, "a.txt")
        if option == "scdd_gmp":
            call(tmp_path, option, given.name)
            result = next(tmp_path.glob("a*.ine" if by_generators else "a*.ext"))
        else:
            result = save(tmp_path, call(tmp_path, "cddexec_gmp", option, given=text))
        for generators in (False, True):
            assert same_set(set_of(given), set_of(result, generators=generators)), text


def test_cddlib_in_floating_point_is_exact_or_noted(tmp_path):
    outcomes = set()
    for seed in SEEDS:
        text = cdd_file(random.Random(seed), seed % 2, fractions=False)
        result = save(tmp_path, call(tmp_path, "cddexec", "--rep", given=text))
        noted = any("cddlib rounded" in note for note in catalogue.read(result).notes)
        assert noted or same_set(set_of(save(tmp_path, text, "given")), set_of(result)), text
        outcomes.add(noted)
    assert outcomes == {False, True}


EITHER = ["", "printcobasis 1", "incidence", "printslack", "allbases", "verbose", "redund 0 0"]
LRS_RUNS = [
    *((by_generators, "", below) for by_generators in (False, True) for below in EITHER),
    (False, "", "geometric"),
    (False, "", "maximize COSTS\ndualperturb"),
    (False, "", "nonnegative"),
    (False, "digits 200", "cache 10"),
    (True, "hull", "volume\nverbose"),
    (True, "", "triangulation"),
]


@pytest.mark.parametrize(("by_generators", "above", "below"), LRS_RUNS)
def test_lrs(tmp_path, by_generators, above, below):
    for seed in SEEDS[:6]:
        text = cdd_file(random.Random(f"{below}{seed}"), by_generators, above, below)
        given = save(tmp_path, text, "a.txt")
        printed = call(tmp_path, "lrs", given.name)
        if "No feasible solution" in printed and "begin" not in printed:
            assert set_of(given) is None, text
        elif "Complete enumeration may not" not in printed:
            assert same_set(set_of(given), set_of(save(tmp_path, printed))), text + printed


def test_lrs_with_nonnegative(tmp_path):
    """lrs asks that the origin be a vertex."""
    for seed in SEEDS:
        text = cdd_file(random.Random(seed), False, "nonnegative", linear=False)
        given = save(tmp_path, text.replace("\n-1 ", "\n1 "), "a.txt")
        assert same_set(set_of(given), set_of(save(tmp_path, call(tmp_path, "lrs", given.name))))


def matrix(chance, name, rows):
    """A Normaliz matrix in one of its four layouts."""
    sparse = (spaced(f"{j}:{a}" for j, a in enumerate(row, 1) if a) + ";" for row in rows)
    layouts = [
        f"{len(rows)}\n" + "\n".join(map(spaced, rows)),
        f"{len(rows)} sparse\n" + "\n".join(sparse),
        f"transpose {len(rows)}\n" + "\n".join(map(spaced, zip(*rows, strict=True))),
        str(rows),
    ]
    return f"{name} {chance.choice(layouts)}\n"


def normaliz_part(chance, name, d):
    count = 1 if "equations" in name or name == "subspace" else chance.randint(1, 4)
    rows = [entries(chance, d) for _ in range(count)]
    if name in ("nonnegative", "convert_equations", "no_pos_orth_def"):
        return name + "\n"
    if name.endswith("signs"):
        return f"{name} {spaced(chance.choices([-1, 0, 1, 1], k=d))}\n"
    if name == "dehomogenization":
        return f"{name} {chance.choice([f'unit_vector {chance.randint(1, d)}', spaced([1] * d)])}\n"
    if name == "grading":
        return f"{name} unit_vector {chance.randint(1, d)}\n"
    if name == "symbolic":
        sums = ("".join(f"{a:+}x[{j}]" for j, a in enumerate(row, 1) if a) for row in rows)
        body = (f"{terms} {chance.choice(['>=', '<=', '>=', '='])} 1;\n" for terms in sums)
        return f"constraints {count} symbolic\n{''.join(body)}"
    if name == "constraints":
        return f"{name} {count}\n" + "".join(f"{spaced(row)} <= 2\n" for row in rows)
    if name == "positive cone":
        return matrix(chance, "cone", [list(map(abs, row)) for row in rows])
    if name.startswith("inhom") or name == "vertices":
        lasts = [1, 2, 3] if name == "vertices" else [0, 1, 2, 3, -1]
        rows = [[*row, chance.choice(lasts)] for row in rows]
    return matrix(chance, name, [row[1:] for row in rows] if name == "polytope" else rows)


NORMALIZ_INPUTS = [
    ["inhom_inequalities"],
    ["inhom_inequalities", "inhom_equations", "signs"],
    ["inhom_equations"],
    ["inhom_equations", "signs"],
    ["inhom_equations", "convert_equations"],
    ["inequalities", "strict_inequalities", "nonnegative"],
    ["strict_signs", "inequalities"],
    ["constraints", "symbolic"],
    ["symbolic"],
    ["inequalities", "dehomogenization"],
    ["equations", "dehomogenization"],
    ["positive cone", "dehomogenization"],
    ["vertices", "cone", "subspace"],
    ["vertices"],
    ["polytope"],
]
GOALS = ["", "NoExtRaysOutput", "NoSuppHypsOutput", "expansion_degree 3", "VerticesFloat"]


@pytest.mark.parametrize("parts", NORMALIZ_INPUTS, ids="+".join)
def test_normaliz(tmp_path, parts):
    for seed in SEEDS[:5]:
        chance = random.Random(f"{parts}{seed}")
        body = "".join(normaliz_part(chance, name, 3) for name in parts)
        goal = GOALS[seed] if GOALS[seed] != "VerticesFloat" or "vertices" in body else ""
        text = f"amb_space 3\n{body}SupportHyperplanes {goal}\n"
        given = save(tmp_path, text, "a.in")
        call(tmp_path, "normaliz", "-x=1", "--cst", "--Sublattice", "a.in")
        expected = set_of(given)
        assert same_set(expected, set_of(tmp_path / "a.cst")), text
        assert same_set(expected, set_of(tmp_path / "a.out")), text
        found = catalogue.read(tmp_path / "a.out", generators=True)
        if not any("Normaliz rounded" in note for note in found.notes):
            assert same_set(expected, set_of(tmp_path / "a.out", generators=True)), text


@pytest.mark.parametrize("goal", ["", "HilbertBasis", "LatticePoints Volume", "EhrhartSeries"])
def test_normaliz_with_more_in_its_output(tmp_path, goal):
    points = "vertices 4\n0 0 0 1\n5 0 1 2\n0 3 1 1\n2 2 2 1\n"
    given = save(
        tmp_path, f"amb_space 3\n{points}{goal and goal + ' SupportHyperplanes'}\n", "a.in"
    )
    call(tmp_path, "normaliz", "-x=1", "a.in")
    for generators in (False, True):
        assert same_set(set_of(given), set_of(tmp_path / "a.out", generators=generators))


def test_normaliz_rounds_with_a_note(tmp_path):
    save(tmp_path, "amb_space 3\npolytope 3\n0 0\n3 0\n0 7\nSuppHypsFloat\n", "a.in")
    call(tmp_path, "normaliz", "-x=1", "a.in")
    assert any("Normaliz rounded" in note for note in catalogue.read(tmp_path / "a.out").notes)


def lp_file(chance, names):
    def terms():
        pairs = [(a, x) for a, x in zip(entries(chance, len(names)), names, strict=True) if a]
        forms = ["{:+} {}", "{:+}{}", "{:+}.0e+0 {}", "{:+}.25\n  {}"]
        return " ".join(chance.choice(forms).format(*pair) for pair in pairs)

    relations = [">=", "<=", "=", "=>", "=<", "<", ">"]
    rows = [
        f" {chance.choice([f'c{i}: ', ''])}{terms()} {chance.choice(relations)} {i - 2}\n\\ x9\n"
        for i in range(chance.randint(1, 4))
    ]
    forms = ["{} free", "-2 <= {} <= 1", "{} <= 4", "{} >= -1", "{} = 1", "-inf <= {} <= 3", ""]
    bounds = [f" {chance.choice(forms).format(name)}\n" for name in names]
    integer, binary = (chance.sample(names, chance.randint(0, 2)) for _ in range(2))
    return (
        f"{chance.choice(['Minimize', 'max', 'MAXIMUM'])}\n"
        f" z: {' '.join(f'{chance.randint(-3, 3):+} {name}' for name in names)}\n"
        f"{chance.choice(['Subject To', 'st', 's.t.', 'such that'])}\n{''.join(rows)}"
        f"Bounds\n{''.join(bounds)}"
        + f"Generals\n {spaced(integer)}\n" * bool(integer)
        + f"Binaries\n {spaced(binary)}\n" * bool(binary)
        + "End\n"
    )


def glpk_problem(text, size):
    """The rows, integer columns, costs and sense in GLPK's own format, a record a line."""
    records = [line.split() for line in text.splitlines()]
    _, sort, sense, count, *_ = records[0]
    table = [[0] * size for _ in range(int(count) + 1)]
    ranges = {("i", i): ["s", "0"] for i in range(1, len(table))}
    ranges |= {("j", j): ["b"] if sort == "mip" else ["l", "0"] for j in range(1, size + 1)}
    for name, *words in records:
        if name == "a":
            table[int(words[0])][int(words[1]) - 1] = Fraction(words[2])
        elif name in "ij":
            ranges[name, int(words[0])] = words[1:]
    rows, integer = [], set()
    for (name, index), words in ranges.items():
        vector = table[index] if name == "i" else [int(j == index) for j in range(1, size + 1)]
        if name == "j" and sort == "mip":
            integer |= {index} if words[0] != "c" else set()
            words = words[1:] or ["d", "0", "1"]
        if words[0] in "lds":
            rows.append(("inequality", vector, Fraction(words[1])))
        if words[0] in "uds":
            rows.append(("inequality", [-a for a in vector], -Fraction(words[-1])))
    return meaning(rows), integer, tuple(table[0]), sense == "max"


def our_problem(path):
    found = catalogue.read(path, program=True)
    integer = {j for j, (domain, _) in found.declarations.items() if domain is Domain.INTEGER}
    return meaning(row[:3] for row in found.rows), integer, *found.objective[:2]


@pytest.mark.parametrize("names", ["x1 x2 x3", "x(1) x(2) x(3)", "x_0 x_1 x_2", "tea x.y b#2 a"])
def test_glpsol(tmp_path, names):
    for seed in SEEDS:
        given = save(tmp_path, lp_file(random.Random(f"{names}{seed}"), names.split()), "a.lp")
        call(tmp_path, "glpsol", "--lp", "a.lp", "--check", "--wlp", "b.lp", "--wglp", "c")
        expected = glpk_problem((tmp_path / "c").read_text(), len(names.split()))
        assert our_problem(given) == expected, given.read_text()
        # GLPK leaves out a cost of 0, and so can change the order in which names appear.
        if names[0] == "x" or all(expected[2]):
            assert our_problem(tmp_path / "b.lp") == expected, (tmp_path / "b.lp").read_text()


def test_glpsol_writes_a_model_with_ranges(tmp_path):
    model = """var x{1..3} integer, >= -1, <= 5;
    maximize z: sum{j in 1..3} j * x[j];
    s.t. r{i in 1..3}: i <= x[i] + x[i mod 3 + 1] <= 2 * i + 1;
    end;"""
    save(tmp_path, model, "a.mod")
    call(tmp_path, "glpsol", "-m", "a.mod", "--check", "--wlp", "b.lp", "--wglp", "c")
    assert "~r_" in (tmp_path / "b.lp").read_text()
    assert our_problem(tmp_path / "b.lp") == glpk_problem((tmp_path / "c").read_text(), 3)
