"""Coding tasks. The reader runs their code on their own machine, and types one result."""

from barrier_lab.practice.tasks.catalogue import TASKS
from barrier_lab.practice.tasks.task import PAGE, Task, Work

__all__ = ["PAGE", "TASKS", "Task", "Work"]
