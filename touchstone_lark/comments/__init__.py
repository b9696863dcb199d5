"""The one home of what comments mean. Other packages see only fields, doubts and remarks.

`conventions` has the list. `reading`, `sweeps`, `changing` and `writing` each run through it.
"""
