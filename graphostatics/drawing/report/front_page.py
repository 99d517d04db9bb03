"""Page 1, which is always one page: the title, a picture, the findings and the boxes to sign in."""

from collections.abc import Callable
from typing import TypeAlias

from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.blocks import HEAVY_RULE, Block, level_rule
from graphostatics.drawing.marks import Mark, Stroke, rectangle
from graphostatics.drawing.report.document import FrontPage, Picture, Signatures
from graphostatics.drawing.report.faces import BoldText
from graphostatics.drawing.report.flow import TextArea, flow
from graphostatics.drawing.report.pagination import Strip, height_of, marks_of, spaced
from graphostatics.drawing.report.text import CAPTION_SIZE, Column, line_block
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import xy

DrawPicture: TypeAlias = Callable[[float], Picture | None]  # at most so high; None if it cannot be so low

TITLE_SIZES = (8.0, 6.4, 5.2, 4.2)  # the first at which the title takes at most two lines
SUBTITLE_SIZE = 4.0
HEADLINE_SIZE = 4.4
HEADLINE_PADDING = 2.2
GAP = 3.5  # between the parts of the page
MOST_AIR = 6.0  # by which a gap grows on a page that is not full

# For each scale of the findings' lettering, the height that it must leave to the picture.
LEAST_PICTURE_HEIGHTS = {1.0: 95.0, 0.93: 85.0, 0.86: 65.0}
GREATEST_PICTURE_HEIGHT = 125.0
PICTURE_OVERLEAF = 2 / 3  # of the page's height, for one that cannot be made low enough

ROLE_HEIGHT = 4.5
FIELD_HEIGHT = 6.8
BOX_PADDING = 2.5


def fitted(front: FrontPage, draw_picture: DrawPicture, paper: str, say: Translator) -> FrontPage:
    """The page with a picture as high as the findings allow. Those that leave it no room go overleaf."""
    area = TextArea.on(paper)
    for scale, least_height in LEAST_PICTURE_HEIGHTS.items():
        page = structs.replace(front, text_scale=scale)
        if _spare_height(page, area, say) >= least_height:
            break
    shown = len(front.findings)
    while shown and _spare_height(page, area, say) < least_height:
        shown -= 1
        findings = [*front.findings[:shown], say("The findings go on overleaf.")]
        page = structs.replace(page, findings=findings, overleaf=front.findings[shown:])

    room = min(_spare_height(page, area, say), GREATEST_PICTURE_HEIGHT)
    picture = draw_picture(room - GAP - _caption_height(area, page.text_scale, title=""))
    if picture and _spare_height(structs.replace(page, picture=picture), area, say) < 0:
        picture = draw_picture(room - GAP - _caption_height(area, page.text_scale, picture.title))
    if picture is None and (larger := draw_picture(PICTURE_OVERLEAF * area.height)):
        return structs.replace(page, overleaf=[*page.overleaf, larger])
    return structs.replace(page, picture=picture)


def front_block(front: FrontPage, area: TextArea, say: Translator) -> Block:
    """The boxes stand at the foot of the page."""
    boxes = _signature_boxes(front.signatures, area.width)
    air = min(_spare_height(front, area, say) / 4, MOST_AIR)
    marks = marks_of(_strips(front, area, say, air), xy(0.0, 0.0))
    return Block(marks + boxes.at(xy(0.0, boxes.height - area.height)), area.height)


def title_size(title: str, area: TextArea) -> float:
    fitting = (size for size in TITLE_SIZES if len(lettering.wrapped(title, size, area.width)) <= 2)
    return next(fitting, TITLE_SIZES[-1])


def _spare_height(front: FrontPage, area: TextArea, say: Translator) -> float:
    boxes = _signature_boxes(front.signatures, area.width)
    return area.height - height_of(_strips(front, area, say)) - GAP - boxes.height


def _caption_height(area: TextArea, scale: float, title: str) -> float:
    """With the space that parts it from its picture."""
    return height_of(Column(area.width).lines(title, CAPTION_SIZE * scale)) + GAP / 2


def _strips(front: FrontPage, area: TextArea, say: Translator, air: float = 0.0) -> list[Strip]:
    """`air` is added above the picture and above the verdict."""
    column = Column(area.width, front.text_scale)
    strips = column.lines(front.kind, SUBTITLE_SIZE) if front.kind else []
    strips += column.lines(front.title, title_size(front.title, area), face=BoldText)
    if front.subtitle:
        strips += column.lines(front.subtitle, SUBTITLE_SIZE)
    strips.append(Strip(Block([level_rule(0.0, area.width, -1.5, HEAVY_RULE)], height=1.5)))
    if front.picture:
        drawing, *caption = column.picture(front.picture)
        strips += [structs.replace(drawing, space_before=GAP + air), *caption]
    strips.append(Strip(_framed(front.headline, column), space_before=GAP + air))
    return strips + spaced(flow(front.findings, column, say), GAP / 1.5)


def _framed(headline: str, column: Column) -> Block:
    inner = Column(column.width - 2 * HEADLINE_PADDING)
    lines = inner.lines(headline, HEADLINE_SIZE * column.scale, face=BoldText)
    height = height_of(lines) + HEADLINE_PADDING * 1.5
    frame = Stroke(pens.NOTE.but(weight=0.5), [rectangle(0.0, -height, column.width, 0.0)], closed=True)
    return Block([frame, *marks_of(lines, xy(HEADLINE_PADDING, -0.75 * HEADLINE_PADDING))], height)


def _signature_boxes(signatures: Signatures, width: float) -> Block:
    count = len(signatures.roles)
    box_width = (width - GAP * (count - 1)) / count
    height = ROLE_HEIGHT + FIELD_HEIGHT * len(signatures.fields) + BOX_PADDING
    longest_field = max(lettering.width(field, lettering.SMALL) for field in signatures.fields)
    marks: list[Mark] = []
    for index, role in enumerate(signatures.roles):
        left = index * (box_width + GAP)
        right = left + box_width
        marks.append(Stroke(HEAVY_RULE, [rectangle(left, -height, right, 0.0)], closed=True))
        marks += line_block(role, CAPTION_SIZE, face=BoldText).at(xy(left + BOX_PADDING, -1.2))
        for row, field in enumerate(signatures.fields, start=1):
            level = -ROLE_HEIGHT - row * FIELD_HEIGHT
            marks += line_block(field, lettering.SMALL).at(xy(left + BOX_PADDING, level + lettering.SMALL))
            marks.append(level_rule(left + longest_field + 2 * BOX_PADDING, right - BOX_PADDING, level, pens.NOTE))
    return Block(marks, height)
