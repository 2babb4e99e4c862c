from barrier_lab import lesson
from barrier_lab.web.practice import common, mock_interview, questions, record

lesson.heading(
    "Answer first, then see how to say it",
    "Say your answer aloud with its reasons, commit to a short answer, and then compare. Every "
    "figure comes from the pricing engine.",
)
with common.frame({"questions": "Questions", "mock": "Mock interview"}) as (view, progress):
    bank = common.bank_with_faults_shown()
    if view == "questions":
        questions.practise(bank, progress)
    elif view == "mock":
        mock_interview.interview(bank, progress)
    else:
        record.overview(bank, progress)
