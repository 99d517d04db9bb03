"""The first sizes of an arch: Melan's formulas (§ 19 and § 20), and the rules of thumb that he lists."""
