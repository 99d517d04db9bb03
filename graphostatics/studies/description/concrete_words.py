"""The words of a report for reinforced concrete in bending: for its keys, and for the tables of its results."""

from graphostatics.locale import Message
from graphostatics.studies.description.result_headings import ResultTable

# By the name of the class that has the keys.
CONCRETE_WORDS = {
    "Concrete": {
        "depth": Message("overall depth"),
        "flange": Message("flange"),
        "cover": Message("from the face to the middle of the steel"),
        "bottom": Message("steel at the bottom"),
        "top": Message("steel at the top"),
        "stirrups": Message("stirrups"),
        "modular_ratio": Message("modular ratio"),
        "lever_arm": Message("lever arm for the shear"),
        "allowable": Message("allowable compression"),
        "allowable_steel": Message("allowable stress of the steel"),
        "allowable_tension": Message("allowable tension"),
        "allowable_shear": Message("shear stress that the concrete takes"),
        "allowable_stirrups": Message("allowable stress of the stirrups"),
        "allowable_bond": Message("allowable bond stress"),
    },
    "LoadedConcrete": {"moments": Message("moments"), "shears": Message("shears")},
    "Bars": {"count": Message("number of bars"), "diameter": Message("diameter")},
    "Stirrups": {"spacing": Message("spacing")},
}
CONCRETE_TABLES = {
    Message("Reinforced concrete"): [
        ResultTable(
            "concrete.bending",
            Message("Stresses in bending"),
            {
                "neutral_axis": Message("Neutral axis $x$"),
                "inertia": Message("Inertia $J$"),
                "stress_concrete": Message("Greatest compression"),
                "stress_steel": Message("Stress in the steel"),
                "stress_tension": Message("Tension in the concrete"),
            },
        ),
        ResultTable(
            "concrete.shear",
            Message("Shear in the web"),
            {
                "lever_arm": Message("Lever arm $z$"),
                "stress_shear": Message("Shear stress"),
                "stirrups_needed": Message("Area of stirrups needed per length"),
            },
        ),
        ResultTable(
            "concrete.needed",
            Message("Depth for which the steel is found"),
            {"depth": Message("Depth"), "effective_depth": Message("Depth to the steel, $h$′")},
        ),
        ResultTable(
            "concrete.needed.steel.*",
            Message("Steel that the moments need"),
            {"bottom": Message("At the bottom"), "top": Message("At the top")},
            names=(Message("Choice"),),
            row_names={"least": Message("least"), "equal": Message("equal"), "crossing": Message("crossing")},
        ),
        ResultTable(
            "concrete.bars",
            Message("Where each bar is needed"),
            {"number": Message("Bar no."), "area": Message("Area")},
        ),
        ResultTable(
            "concrete.stirrups", Message("Stirrups that are needed"), {"spacing": Message("Spacing needed there")}
        ),
    ]
}
