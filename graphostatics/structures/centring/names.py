"""The names of a frame's points: its joints are numbered from the left, and its feet are lettered."""

from string import ascii_uppercase

from graphostatics.errors import InputError, suggest

SPRINGINGS = 2  # the feet A and B, which every frame has
MOST_FURTHER_FEET = len(ascii_uppercase) - SPRINGINGS
MOST_JOINTS = 39


def point_names(joint_count: int, further_feet: int) -> list[str]:
    """The joints first, and then the feet."""
    joints = [str(number) for number in range(1, joint_count + 1)]
    return [*joints, *ascii_uppercase[: SPRINGINGS + further_feet]]


def ends_of(bar: str, names: list[str], key: str) -> tuple[int, int]:
    """The indices of the two points that a text such as "2-C" names, the lower one first."""
    ends = [end.strip() for end in bar.replace("–", "-").split("-")]
    if len(ends) != 2:
        raise InputError("a bar has two ends", 'Name them like "2-C", or "2-3".', key)
    for end in ends:
        if end not in names:
            raise InputError(f'the frame has no joint or foot "{end}"', suggest(end, names), key)
    start, finish = sorted(names.index(end) for end in ends)
    if start == finish:
        raise InputError("this bar joins a point to itself", "Remove it.", key)
    if not names[start].isdigit():
        raise InputError("this bar joins two feet, which stand firm without it", "Remove it.", key)
    return start, finish
