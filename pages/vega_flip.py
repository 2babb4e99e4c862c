from barrier_lab import lesson
from barrier_lab.inputs import Choice, barrier_inputs
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics import vega_flip as topic
from barrier_lab.topics.common.quantities import VEGA
from barrier_lab.topics.common.snippets import snippet
from pricing import greeks, price
from pricing.analysis.vega_flips import vega_flips

VIEW = Choice(
    "view",
    "View",
    "spot",
    options={
        "spot": "Vega against spot",
        "vol": "Price against vol",
        "map": "Sign map",
        "second-order": "Vanna and volga",
    },
    style="tabs",
)

lesson.heading(
    "More vol can make a barrier option cheaper",
    "More vol makes a large payoff more likely, but also a touch. So vega, the change in price as "
    "vol rises, can take either sign.",
)
option, model = barrier_inputs()
lesson.explain_if_touched(option, model)
view = VIEW.control()
if option.expiry == 0:
    lesson.offer("At expiry vol has no time to act.", "Give it a year", {"expiry": 1}, keep=True)
    lesson.end()
if model.vol == 0 and view != "vol":
    why = "With no vol spot follows one known path, and vega is zero at almost every spot."
    lesson.offer(why, "Set vol to 20%", {"vol": None}, keep=True)
    lesson.end()

if view == "spot":
    signs = vega_flips(option, model)
    show(topic.vega_chart(option, model, signs), key="vega")
    lesson.reading(topic.flip_sentence(option, model, signs))
    if not signs.flips:
        lesson.offer(
            "Not every barrier option has a flip. The clearest is a knock-out that is in the money "
            "at its barrier.",
            "Show one that flips",
            {},
        )
elif view == "vol":
    vols, prices = topic.price_against_vol(option, model)
    show(topic.vol_chart(option, model, vols, prices), key="vega")
    lesson.reading(topic.vol_sentence(vols, prices))
elif view == "map":
    chart, sentence = topic.sign_map(option, model)
    show(chart, key="vega")
    lesson.reading(sentence)
else:
    show(*topic.second_order_charts(option, model), key="vega")
    lesson.reading(topic.second_order_sentence(option, model))

try_this(
    Prompt(
        question="A down-and-out call has strike 100 and barrier 80. Does its vega turn negative "
        "as spot falls towards the barrier?",
        guesses=("It turns negative", "It stays positive"),
        inputs={"kind": "down-and-out", "barrier": 80, "spot": 82},
        answer=lambda: "It turns negative" if signs.flips else "It stays positive",
        explain=lambda: (
            f"At spot {words.level(model.spot)} vega is "
            f"{words.number(VEGA.of(option, model), signed=True)}. The call is so far out of the "
            "money at its barrier that it needs vol to pay at all."
        ),
    ),
    Prompt(
        question="Now raise that barrier to 95, just under the strike. What is the sign of vega "
        "at spot 97?",
        guesses=("Positive", "Negative"),
        inputs={"kind": "down-and-out", "barrier": 95, "spot": 97},
        answer=lambda: "Positive" if greeks(option, model).vega > 0 else "Negative",
        explain=lambda: (
            f"It is negative up to {words.number(signs.flips[0])}. With little vol, the upward "
            "drift alone would carry this call into the money; more vol mostly adds touches."
        ),
    ),
    Prompt(
        question="Take the up-and-out call with barrier 120. At about which vol is it worth most?",
        guesses=("Under 10%", "From 10% to 30%", "Over 30%"),
        inputs={"view": "vol"},
        answer=lambda: ("Under 10%", "From 10% to 30%", "Over 30%")[
            sum(vols[prices.argmax()] > edge for edge in (0.1, 0.3))
        ],
        explain=lambda: (
            f"It peaks at {words.money(prices.max())}, against "
            f"{words.money(price(option, model).value)} at 20%. It pays only if spot ends above "
            "100 without touching 120, and quiet paths do that most often."
        ),
    ),
)
lesson.depth(
    maths=topic.MATHS,
    python=snippet(
        'print(f"{greeks(option, model).vega / 100:.6g}")  # per vol point',
        prints=f"{VEGA.of(option, model):.6g}",
        option=option,
        model=model,
    ),
)
