"""An engineer's word for each key and each choice of the structure file. A test asks for every one."""

from graphostatics.drawing.translator import Translator
from graphostatics.locale import Message
from graphostatics.structures.centring.sizes import GEAR_NAMES
from graphostatics.structures.structure import Part
from graphostatics.studies.centring.words import CENTRING_WORDS
from graphostatics.studies.description.concrete_words import CONCRETE_WORDS
from graphostatics.studies.hinges.words import HINGE_CHOICES, HINGE_WORDS

# The keys that mean the same in every table.
COMMON_WORDS = {
    "area": Message("area"),
    "axles": Message("axle loads"),
    "clear": Message("gap between the axles and the uniform load"),
    "concrete": Message("reinforced concrete"),
    "divisions": Message("divisions drawn"),
    "expansion": Message("coefficient of thermal expansion"),
    "friction": Message("coefficient of friction"),
    "friction_angle": Message("angle of friction"),
    "from": Message("from $x$"),
    "height": Message("height"),
    "inertia": Message("moment of inertia"),
    "modulus": Message("modulus of elasticity"),
    "rise": Message("rise"),
    "sections": Message("sections reported, at $x$"),
    "shape": Message("shape"),
    "side": Message("side"),
    "spacing": Message("axle spacings"),
    "span": Message("span"),
    "supports": Message("supports"),
    "thickness": Message("thickness"),
    "to": Message("to $x$"),
    "uniform": Message("uniform load"),
    "unit_weight": Message("unit weight"),
    "width": Message("width"),
    "x": Message("$x$"),
    "y": Message("$y$"),
}
# The others, by the name of the class that has them.
OWN_WORDS = {
    "Structure": {
        "loads": Message("loads"),
        "arch": Message("arch ring"),
        "fill": Message("fill"),
        "ribs": Message("steel ribs"),
        "layers": Message("layers of the ring"),
        "traffic": Message("traffic"),
        "stresses": Message("stress check"),
        "sizing": Message("first sizes"),
        "limits": Message("limit analysis"),
        "centring": Message("centring"),
        "hinges": Message("hinges"),
        "abutment": Message("abutment"),
        "backfill": Message("backfill"),
        "viaduct": Message("viaduct"),
        "skew": Message("skew barrel"),
        "frame": Message("frame"),
        "beam": Message("beam"),
        "truss": Message("truss"),
        "suspension": Message("cable and girder"),
        "wall": Message("wall"),
        "dome": Message("dome"),
        "forces": Message("funicular polygon"),
    },
    "Load": {
        "case": Message("load case"),
        "down": Message("downward"),
        "right": Message("to the right"),
        "moment": Message("couple, clockwise"),
        "member": Message("member"),
        "post": Message("on the post"),
        "joint": Message("at the node"),
        "bar": Message("on the bar"),
        "at": Message("share of its length"),
        "temperature": Message("uniform warming"),
        "gradient": Message("top warmer than bottom by"),
        "core_temperature": Message("core warmer than faces by"),
        "shrinkage": Message("shrinkage strain"),
        "layers": Message("shares of the layers"),
        "uncracked": Message("uncracked share of the depth"),
        "spread": Message("spread of the supports"),
        "settlement": Message("settlement"),
        "support": Message("of the support no."),
    },
    "FreeForce": {
        "down": Message("downward"),
        "right": Message("to the right"),
        "name": Message("name"),
    },
    "Arch": {
        "measured": Message("line that was measured"),
        "origin": Message("coordinates count from"),
        "radius": Message("radius of the haunches"),
        "c": Message("coefficient $c$ of Ritter's quartic"),
        "points": Message("measured points"),
        "corners": Message("kinks, at $x$"),
        "fit": Message("curve fitted to the points"),
        "width": Message("width of the strip"),
        "section": Message("corners of the cross-section"),
        "voids": Message("void in the cross-section"),
        "reinforcement": Message("reinforcement"),
        "area": Message("area of the cross-section"),
        "hinge_x": Message("crown hinge, at $x$"),
        "hinged_for": Message("cases on temporary hinges"),
        "tie": Message("tie"),
        "springing_stiffness": Message("rotational stiffness of a springing, per radian"),
        "footing": Message("footing"),
        "sway": Message("flexible abutment"),
        "voussoirs": Message("number of voussoirs"),
        "lost_mortar": Message("lost mortar"),
        "columns": Message("spandrel columns, at $x$"),
        "hangers": Message("hangers, at $x$"),
    },
    "Ribs": {"share": Message("share of the ring's weight on the bare ribs")},
    "Layers": {"shares": Message("shares of the thickness, from the intrados up")},
    "Taper": {
        "crown": Message("at the crown"),
        "haunch": Message("at the haunches"),
        "springing": Message("at the springings"),
        "law": Message("law of variation"),
        "n": Message("Ritter's ratio $n$"),
    },
    "Reinforcement": {
        "top": Message("area at the extrados"),
        "bottom": Message("area at the intrados"),
        "cover": Message("from the face to the steel's centre"),
        "modular_ratio": Message("modular ratio"),
    },
    "Footing": {
        "length": Message("length of the base"),
        "subgrade_modulus": Message("modulus of subgrade reaction"),
        "down": Message("base below the springing by"),
        "out": Message("middle of the base behind the springing by"),
    },
    "LostMortar": {
        "face": Message("lost from the face"),
        "depth": Message("depth lost"),
    },
    "Fill": {
        "depth": Message("cover over the crown"),
        "slope": Message("gradient of the road"),
        "camber": Message("camber of the road"),
        "layers": Message("layers of the fill"),
        "pressure_ratio": Message("coefficient of lateral pressure"),
        "passive": Message("share of the passive pressure"),
    },
    "FillLayer": {
        "level": Message("up to the level $y$"),
    },
    "Traffic": {
        "model": Message("load model"),
        "vehicles": Message("vehicles"),
        "hb_units": Message("units of HB loading"),
        "factor": Message("factor on all traffic"),
        "lift_off": Message("axle lift-off"),
        "critical_axle_factor": Message("factor on the critical axle"),
        "effective_width": Message("effective width"),
        "dispersal": Message("angle of dispersal"),
        "contact": Message("contact length of an axle"),
        "at": Message("first axle fixed at $x$"),
    },
    "Vehicle": {
        "name": Message("vehicle"),
    },
    "EffectiveWidth": {
        "at_most": Message("at most"),
        "track": Message("track of the wheels"),
    },
    "StressCheck": {
        "allowable": Message("allowable compression"),
        "allowable_steel": Message("allowable stress in the steel"),
        "allowable_tension": Message("allowable tension"),
        "tension": Message("the material takes tension"),
        "redistribute": Message("forces redistributed by cracking"),
        "joints": Message("joints drawn, at $x$"),
    },
    "Sizing": {
        "whole_span": Message("uniform traffic on the whole span"),
        "traffic": Message("Melan's class of traffic"),
        "crown_radius": Message("radius of the thrust line at the crown"),
    },
    "Limits": {
        "case": Message("loads for the limit thrust lines"),
        "friction": Message("coefficient of friction in the joints"),
        "strength": Message("compressive strength of the masonry"),
        "tilt": Message("sideways acceleration, as a share of $g$"),
        "spreading": Message("spread of the supports at collapse"),
    },
    **CENTRING_WORDS,
    **HINGE_WORDS,
    "Foundation": {
        "water_level": Message("water level, at $y$"),
        "friction": Message("coefficient of friction on the base"),
        "allowable": Message("allowable ground pressure"),
    },
    "Abutment": {
        "outline": Message("corners of the outline"),
        "ground": Message("ground level, at $y$"),
        "back_face": Message("back face on undisturbed ground"),
    },
    "BackFace": {
        "allowable": Message("allowable ground pressure"),
    },
    "Skew": {
        "angle": Message("skew, from square"),
        "width": Message("width between the faces"),
        "courses": Message("kind of courses"),
        "section": Message("section that the arch describes"),
        "stones": Message("stones on a face"),
    },
    "Backfill": {
        "wall_friction": Message("angle of wall friction"),
        "slope": Message("slope of the ground"),
        "surcharge": Message("surcharge on the ground"),
    },
    "Viaduct": {
        "spans": Message("spans"),
        "loaded": Message("span that carries the load cases"),
        "pier": Message("piers"),
    },
    "Pier": {
        "thickness": Message("thickness at the top"),
        "base_thickness": Message("thickness at the base"),
        "standing": Message("must hold one bare ring alone"),
    },
    "Frame": {
        "beam": Message("cross beam"),
        "posts": Message("posts"),
        "points": Message("corners"),
        "area": Message("area"),
        "depth": Message("depth of the section"),
        "haunch": Message("haunch"),
        "floor": Message("floor"),
    },
    "Bar": {"depth": Message("depth of the section")},
    "Haunch": {"length": Message("length"), "law": Message("law of the depth")},
    "FrameBackfill": {"level": Message("level of the ground, $y$")},
    "Beam": {
        "spans": Message("spans"),
        "supports": Message("support"),
        "overhangs": Message("overhangs, left and right"),
        "hinges": Message("hinges, at $x$"),
        "steps": Message("stretches of another stiffness"),
        "timbers": Message("dowelled timbers"),
    },
    "Spring": {"spring": Message("stiffness of the spring")},
    "Timbers": {
        "count": Message("number of timbers"),
        "depth": Message("overall depth"),
        "efficiency": Message("efficiency"),
    },
    "Truss": {
        "joints": Message("nodes"),
        "bars": Message("bars"),
    },
    "Suspension": {
        "sag": Message("sag of the cable"),
        "side_span": Message("side spans"),
        "side_rise": Message("rise of the cable over a side span"),
        "backstay": Message("backstay"),
        "dead_load": Message("dead load"),
        "girder": Message("stiffening girder"),
        "cable": Message("cable"),
        "about": Message("influence lines drawn about the case"),
    },
    "Backstay": {
        "run": Message("horizontal length"),
        "angle": Message("inclination"),
    },
    "Stiffener": {
        "continuous": Message("continuous past the towers"),
    },
    "Wall": {
        "batter": Message("batter of the back"),
        "top_width": Message("width at the top"),
        "base_width": Message("width at the base"),
    },
    "Dome": {
        "span": Message("diameter at the base"),
        "radius": Message("radius of the arcs"),
        "oculus": Message("diameter of the oculus"),
        "lantern": Message("weight of the lantern"),
    },
    **CONCRETE_WORDS,
    "Forces": {
        "pole": Message("pole, to the right and up"),
        "through": Message("passes through"),
        "pole_distance": Message("pole distance"),
    },
}
# Those of the results too. A load model keeps its name.
CHOICES = {
    "left": Message("left"),
    "right": Message("right"),
    "stable": Message("stable"),
    "neutral": Message("neutral"),
    "unstable": Message("unstable"),
    "bottom": Message("bottom"),
    "top": Message("top"),
    "axis": Message("axis"),
    "intrados": Message("intrados"),
    "extrados": Message("extrados"),
    "parabola": Message("parabola"),
    "circle": Message("circle"),
    "ellipse": Message("ellipse"),
    "basket": Message("basket handle"),
    "pointed": Message("pointed"),
    "catenary": Message("catenary"),
    "quartic": Message("parabola of the fourth degree"),
    "thrust-line": Message("found as a line of thrust"),
    "english": Message("English, straight"),
    "french": Message("French, square to the faces"),
    "face": Message("the face"),
    "square": Message("the square section"),
    "cone": Message("cone"),
    "smooth": Message("circle of smoothly varying radius"),
    "three-hinged": Message("three hinges"),
    "two-hinged": Message("two hinges"),
    "one-hinged": Message("one hinge"),
    "both": Message("both"),
    "fixed": Message("fixed"),
    "hinged": Message("hinged"),
    "simple": Message("simply supported"),
    "free": Message("free"),
    "linear": Message("linear"),
    "parabolic": Message("parabolic"),
    "secant": Message("as the secant of the slope"),
    "ritter": Message("by Ritter"),
    "light road": Message("road with light vehicles"),
    "heavy road": Message("road with heavy vehicles"),
    "very heavy road": Message("road with very heavy vehicles"),
    "railway": Message("railway"),
    "crown": Message("crown"),
    "abutment": Message("abutment"),
    "pier": Message("pier"),
    "span": Message("clear span"),
    "pin": Message("pinned"),
    "roller": Message("roller, holds vertically"),
    "side-roller": Message("roller, holds horizontally"),
    "hinge": Message("a further hinge"),
    "snap-through": Message("snap-through"),
    **GEAR_NAMES,
    **HINGE_CHOICES,
}
ORIGINS = {"axis": Message("the left end of the axis"), "measured": Message("the origin of the measurements")}


def word_for(part: type[Part], key: str) -> str:
    """A `Message`; but the key itself if it has none, since no input may be left out."""
    for base in part.__mro__:
        if key in OWN_WORDS.get(base.__name__, {}):
            return OWN_WORDS[base.__name__][key]
    return COMMON_WORDS.get(key, key)


def choice_for(key: str, choice: str) -> str:
    """A `Message`, or else the choice itself."""
    words = ORIGINS if key == "origin" else CHOICES
    return words.get(choice, choice)


def reads_as_traffic(say: Translator, case: str) -> bool:
    return case.lower() in ("traffic", say("traffic").lower())


def case_name(say: Translator, name: str) -> str:
    """Of a case or a sum of cases. One that could be taken for the moving traffic stands in quotes."""
    terms = say.case(name).split(" + ")
    return " + ".join(f'"{term}"' if reads_as_traffic(say, term) else term for term in terms)


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]
