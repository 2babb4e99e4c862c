"""The words that headings and dates are made of, in lower case and without accents."""

import re
import unicodedata


def fold(text: str) -> str:
    """Lower case without accents, so that "Clôture" and "CLOTURE" are one word."""
    if text.isascii():
        return text.lower()
    parts = unicodedata.normalize("NFKD", text.casefold())
    return unicodedata.normalize("NFC", "".join(c for c in parts if not unicodedata.combining(c)))


def words(heading: str) -> list[str]:
    """The words of "Close/Last", "<CLOSE>", "adj_close" or "ClosePrice"."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})", " ", heading[:200])
    return re.findall(r"[^\W\d_]+|[%#]", fold(spaced))


def _vocabulary(text: str) -> frozenset[str]:
    return frozenset(fold(text).split())


DATE = _vocabulary(
    "date dates datetime tradedate datum data fecha dato tarih päivä дата 日付 日期 날짜"
)
TIME = _vocabulary("time timestamp day period zeit tag jour unix epoch")
CLOSE = _vocabulary(
    "close closes closing closeprice schluss schlusskurs clôture clot fermeture cierre chiusura "
    "fechamento fecho slot slotkoers zamknięcie stängning закрытие закрытия 終値 收盘 收盘价 종가"
)
LAST = _vocabulary("last settle settlement zuletzt letzter dernier último ultimo")
ADJUSTED = _vocabulary("adj adjusted adjclose ajustado ajusté bereinigt")
OTHER_PRICE = _vocabulary(
    "open opening high low max min prev previous eröffnung eröffn erster hoch tief ouverture ouv "
    "haut bas apertura abertura máximo mínimo máxima mínima massimo otwarcie najwyższy najniższy "
    "откр макс мин 始値 高値 安値 开盘 开盘价 最高 最高价 最低 最低价 前收盘"
)
NOT_A_PRICE = _vocabulary(
    "volume vol volumen wolumen umsatz turnover trades openint change chg return returns % # id "
    "dividend dividends split splits gains year month week weekday cap stücke объём 出来高 成交量"
)
TICKER = _vocabulary("ticker tickers symbol symbols 股票代码 证券代码")
# What pandas writes in the corner of each upper row of a heading that has several rows.
HEADING_LEVELS = TICKER | _vocabulary("price attributes field")

_MONTH_NAMES = (
    "january januar jänner janvier enero gennaio janeiro januari",
    "february februar février febrero febbraio fevereiro februari",
    "march märz mrz mars marzo março maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre diciembre dicembre dezembro",
)
# Every abbreviation of three letters or more. French "jui" could be June or July.
MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, start=1)
    for name in _vocabulary(names)
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}

_WEEKDAY_NAMES = _vocabulary(
    "monday tuesday wednesday thursday friday saturday sunday "
    "montag dienstag mittwoch donnerstag freitag samstag sonnabend sonntag "
    "lundi mardi mercredi jeudi vendredi samedi dimanche "
    "lunes martes miércoles jueves viernes sábado domingo "
    "lunedì martedì mercoledì giovedì venerdì sabato domenica segunda terça quarta quinta sexta "
    "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag"
)
WEEKDAYS = {name[:length] for name in _WEEKDAY_NAMES for length in range(2, len(name) + 1)}
