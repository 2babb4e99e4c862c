"""The pages that are not lessons, by path."""

from barrier_lab.web import glossary, lectures, search
from barrier_lab.web.practice import screens as practice

SCREENS = {
    "interview": practice.INTERVIEW,
    "drills": practice.DRILLS,
    "mistakes": practice.MISTAKES,
    "lectures": lectures.SCREEN,
    "glossary": glossary.SCREEN,
    "search": search.SCREEN,
}
