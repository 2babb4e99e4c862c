"""Importing this loads every lesson and engine, so that no reader waits for a first use."""

import gc

from barrier_lab import course
from barrier_lab.web.page_json import lessons
from pricing.workings import ENGINES

for _engine in ENGINES:
    _ = _engine.module
for _path in course.LESSONS:
    course.lesson_at(_path)
lessons.page("", {})
# Long-lived objects are set aside, so that later collections need not walk them.
gc.freeze()
