"""Made-up beams, and the textbook stiffness method for them. It reads the file's tables, and uses none of the package.

Everything lies on a whole x, and each unit of length is one element.
"""

import numpy as np

MODULUS = 2e8
INERTIA = 1e-4
ELEMENT = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
OF_INTENSITIES = np.array([[21, 9], [3, 2], [9, 21], [-2, -3]]) / 60  # nodal loads, by the intensity at either end


def made_up_beam(seed):
    """It may be a mechanism. No hinge lies on a fixed support or under a couple."""
    random = np.random.default_rng(seed)
    spans = random.integers(2, 7, random.integers(1, 5)).tolist()
    kinds = ["simple", "simple", "fixed", "free", {"spring": float(random.choice([300, 5e3, 1e6]))}]
    supports = [kinds[index] for index in random.integers(len(kinds), size=len(spans) + 1)]
    overhangs = random.choice([0, 0, 2], 2).tolist()
    places = np.arange(-overhangs[0], sum(spans) + overhangs[1] + 1)
    support_x = np.cumsum([0, *spans])

    def stretch():
        return dict(zip(("from", "to"), sorted(random.choice(places, 2, replace=False).tolist()), strict=True))

    couple_x = [int(random.choice(places)), int(random.choice(support_x))]
    taken = couple_x + [x for x, kind in zip(support_x, supports, strict=True) if kind == "fixed"]
    hinges = [x for x in random.choice(places, random.integers(3)).tolist() if x not in taken]
    loads = [{"x": x, "moment": random.uniform(-40, 40)} for x in couple_x]
    loads += [{"x": int(random.choice(places)), "down": random.uniform(-20, 60)}]
    loads += [{**stretch(), "down": random.uniform(-10, 20, 2).tolist()} for _ in range(2)]
    settled = int(random.integers(len(supports)))
    if supports[settled] != "free":
        loads.append({"support": settled + 1, "settlement": 0.002})
    beam = {"spans": spans, "supports": supports, "overhangs": overhangs, "hinges": hinges, "sections": places.tolist()}
    beam |= {"modulus": MODULUS, "inertia": INERTIA, "steps": [{**stretch(), "inertia": 3 * INERTIA}]}
    return {"beam": beam, "loads": loads}


def solved(tables):
    """The results at the supports and at each whole x, by their keys; None for a mechanism."""
    beam = tables["beam"]
    x = np.array(beam["sections"])
    size = 3 * len(x)  # each node sinks, and turns on its left and on its right
    is_hinge = np.isin(x, beam["hinges"])
    dofs = [[3 * i, 3 * i + 1 + (is_hinge[i] and i > 0), 3 * i + 3, 3 * i + 4] for i in range(len(x) - 1)]
    (step,) = beam["steps"]
    elements = [MODULUS * (step["inertia"] if step["from"] <= at < step["to"] else INERTIA) * ELEMENT for at in x[:-1]]
    support_dofs = 3 * (np.cumsum([0, *beam["spans"]]) - x[0])

    on_nodes = np.zeros(size)
    on_elements = np.zeros((len(dofs), 4))
    imposed = np.zeros(size)
    for load in tables["loads"]:
        if "settlement" in load:
            imposed[support_dofs[load["support"] - 1]] = load["settlement"]
        elif "x" in load:
            on_nodes[3 * (load["x"] - x[0]) + np.arange(2)] += load.get("down", 0), load.get("moment", 0)
        else:
            intensities = np.interp(x, (load["from"], load["to"]), load["down"])
            for i in range(load["from"] - x[0], load["to"] - x[0]):
                on_elements[i] += OF_INTENSITIES @ intensities[i : i + 2]

    stiffness = np.zeros((size, size))
    for own, element, loads in zip(dofs, elements, on_elements, strict=True):
        stiffness[np.ix_(own, own)] += element
        on_nodes[own] += loads
    springs = np.zeros(size)
    is_held = stiffness.diagonal() == 0
    for dof, kind in zip(support_dofs, beam["supports"], strict=True):
        springs[dof] = kind["spring"] if isinstance(kind, dict) else 0
        is_held[dof : dof + 2] = kind in ("simple", "fixed"), kind == "fixed"
    matrix = np.where(is_held[:, None], MODULUS * INERTIA * np.eye(size), stiffness + np.diag(springs))
    if np.linalg.cond(matrix) > 1e13:
        return None
    moved = np.linalg.solve(matrix, np.where(is_held, MODULUS * INERTIA * imposed, on_nodes + springs * imposed))

    on_supports = on_nodes - stiffness @ moved
    ends = np.array([element @ moved[own] for own, element in zip(dofs, elements, strict=True)]) - on_elements
    return {
        "V": on_supports[support_dofs],
        "M_fixing": -on_supports[support_dofs + 1],
        "M": np.append(ends[0, 1], -ends[:, 3]),
        "M_right": np.append(ends[:, 1], 0),
        "Q": np.append(-ends[0, 0], ends[:, 2]),
        "Q_right": np.append(-ends[:, 0], 0),
        "deflection": moved[::3],
    }
