from barrier_lab import lesson
from barrier_lab.practice.bank import load
from barrier_lab.web.practice import common, drill_set, record

lesson.heading(
    "Drill it until it is quick",
    "Fresh problems, marked by the pricing engine. Share the link and a class gets the same set.",
)
with common.frame({"problems": "Problems"}) as (view, progress):
    if view == "problems":
        drill_set.work(progress)
    else:
        record.overview(load(), progress)
