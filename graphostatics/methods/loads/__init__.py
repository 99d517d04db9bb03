"""The worst arrangement of the loads: for an effect that adds up (`arrangement`), and for any check (`governing`)."""
