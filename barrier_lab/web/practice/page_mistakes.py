from barrier_lab import lesson
from barrier_lab.web.practice import claims, common, record

lesson.heading(
    "Your notes may be wrong",
    "Some of these claims are common errors, and some only sound wrong. Judge each one, and let "
    "the engine settle it.",
)
with common.frame({"claims": "Claims"}) as (view, progress):
    bank = common.bank_with_faults_shown()
    if view == "claims":
        claims.judge(bank, progress)
    else:
        record.overview(bank, progress)
