"""The hinges of an arch (Melan, § 23).

forces    The greatest force through a hinge, and that which leans most.
turns     How far it turns.
bearing   The pressure and the travel that follow.
"""
