"""The forces in a frame of the centring (Melan, § 31).

ribs      The pressure curve, handed by each rib to its two joints.
working   Which struts work under a load, or how the frame gives way.
struts    The force polygons of those struts, and the greatest force in each bar and foot.
sizes     What the lagging, the ribs, the struts and the lowering gear need.
"""
