"""What lessons are made of: inputs, scenes, charts and words. No Streamlit and no pricing."""

from barrier_lab.kit.inputs import Inputs
from barrier_lab.kit.lesson import VIEW, Answer, Lesson, Prediction, View, prediction
from barrier_lab.kit.params import Choice, Day, Number, Switch
from barrier_lab.kit.scene import (
    AskForFile,
    Beside,
    CannotShow,
    Caption,
    Cards,
    Case,
    Cases,
    Charts,
    Download,
    Figures,
    Longer,
    Offer,
    Part,
    Reading,
    Scene,
    Source,
    Table,
    Text,
    Turn,
)
from barrier_lab.kit.shared import Level

__all__ = [
    "VIEW", "Answer", "AskForFile", "Beside", "CannotShow", "Caption", "Cards", "Case", "Cases",
    "Charts", "Choice", "Day", "Download", "Figures", "Inputs", "Lesson", "Level", "Longer",
    "Number", "Offer", "Part", "Prediction", "Reading", "Scene", "Source", "Switch", "Table",
    "Text", "Turn", "View", "prediction",
]  # fmt: skip
