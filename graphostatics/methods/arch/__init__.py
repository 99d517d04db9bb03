"""The arch: its pole, its line of pressure, its stresses and its best form (Melan, § 2, § 3, § 18, § 19 and § 21)."""
