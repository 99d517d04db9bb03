"""The drawing board: a structure in the browser, with its loads, its shape and its poles to be dragged.

state      What the user has done: the file as it was read, the changed values, and the view.
scene      What is drawn of a state, with the `handles` and controls that lead to other states. `scenes/` fill it.
picture    A scene as the page takes it.
board      One file's board: dragging, undo and redo. `document` reads the file again and saves it.
jobs       The slow work, which a `worker` does in another process.
server     The `requests` of the page in `page/`, behind the `guard`.
"""
