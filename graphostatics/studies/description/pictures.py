"""Figures laid out for the written pages of a report."""

from msgspec import Struct

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import SheetSetup
from graphostatics.drawing.report.document import Picture
from graphostatics.drawing.single import lay_out_alone
from graphostatics.errors import InputError

ROOM_FOR_SCALE_BAR = 4.0  # millimetres, as are all lengths here
MOST_ATTEMPTS = 6
LEAST_STEP = 3.0


class Pictures(Struct, frozen=True):
    setup: SheetSetup
    width: float

    def at_most(self, figure: Figure, height: float) -> Picture | None:
        """With its scale bars and its labels; None if it cannot be so low."""
        room = height - ROOM_FOR_SCALE_BAR
        for _ in range(MOST_ATTEMPTS):
            if room <= 0:
                break
            try:
                sheet = lay_out_alone(figure, self.setup, self.width, captioned=False, height=room)
            except InputError:
                break
            if sheet.height <= height:
                return Picture(figure.caption, sheet)
            room -= max(sheet.height - height, LEAST_STEP)
        return None

    def about(self, figure: Figure, height: float) -> Picture:
        """One that cannot be so low gets the height that it needs."""
        if picture := self.at_most(figure, height):
            return picture
        return Picture(figure.caption, lay_out_alone(figure, self.setup, self.width, captioned=False))
