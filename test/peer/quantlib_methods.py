#!/usr/bin/python3
"""Writes test/fixtures/quantlib-methods.json: QuantLib's answers for what quantlib_peer.py does not cover."""
import json

import QuantLib as ql

ql.IborCoupon.createIndexedCoupons()
TODAY = ql.Date(30, 9, 2026)
ql.Settings.instance().evaluationDate = TODAY
A360, A365, MF, TARGET = ql.Actual360(), ql.Actual365Fixed(), ql.ModifiedFollowing, ql.TARGET()
BOND = ql.Thirty360(ql.Thirty360.BondBasis)
AT = [TODAY + days for days in (1, 20, 75, 130, 300, 500, 777, 1500, 2900, 5000, 7000, 9000)]
day = ql.DateParser.parseISO


def quote(value):
    return ql.QuoteHandle(ql.SimpleQuote(value))


def points(curve):
    curve.enableExtrapolation()
    return {date.ISO(): curve.discount(date) for date in AT}


def swap_helper(tenor, rate):
    return ql.SwapRateHelper(quote(rate / 100), ql.Period(tenor), TARGET, ql.Annual, MF, BOND, ql.Euribor3M())


def interpolations():
    swaps = {"1Y": 2.3, "2Y": 2.55, "3Y": 2.6, "5Y": 2.9, "10Y": 3.05, "20Y": 2.85}
    helpers = lambda: [ql.DepositRateHelper(0.021, ql.Euribor3M())] + [swap_helper(*swap) for swap in swaps.items()]
    quotes = ["EUR-EURIBOR-3M deposit 3M 2.1"] + [f"EUR-EURIBOR-3M swap {tenor} {rate}" for tenor, rate in swaps.items()]
    builders = {"linear-zero": ql.PiecewiseLinearZero, "cubic-zero": ql.PiecewiseNaturalCubicZero}
    return {"quotes": ";".join(quotes), **{name: points(build(TODAY, helpers(), A365)) for name, build in builders.items()}}


def futures():
    strip = [(2026, 12, 97.8, 0.1), (2027, 3, 97.7, 0.3), (2027, 6, 97.65, 0.55), (2027, 9, 97.5, 0.9)]
    helpers = [ql.DepositRateHelper(0.021, ql.Euribor3M()), swap_helper("3Y", 2.6)]
    for year, month, price, convexity in strip:
        start = ql.Date.nthWeekday(3, ql.Wednesday, month, year)
        helpers.append(ql.FuturesRateHelper(quote(price), start, ql.Euribor3M(), quote(convexity / 10000)))
    rows = [{"tenor": f"{year}-{month:02}", "quote": price, "convexityBp": convexity} for year, month, price, convexity in strip]
    return {"strip": rows, "points": points(ql.PiecewiseLogLinearDiscount(TODAY, helpers, A365))}


def overnight_futures():
    """The September contract has begun, with SOFR at 3.9% so far."""
    calendar, index = ql.UnitedStates(ql.UnitedStates.GovernmentBond), ql.Sofr()
    fixed = calendar.businessDayList(ql.Date(16, 9, 2026), TODAY - 1)
    for date in fixed:
        index.addFixing(date, 0.039)
    strip = [(2026, 9, 96.2), (2026, 12, 96.35), (2027, 3, 96.4)]
    helpers = [ql.SofrFutureRateHelper(price, month, year, ql.Quarterly) for year, month, price in strip]
    rows = [{"tenor": f"{year}-{month:02}", "quote": price, "convexityBp": 0} for year, month, price in strip]
    return {"strip": rows, "fixed": [date.ISO() for date in fixed], "points": points(ql.PiecewiseLogLinearDiscount(TODAY, helpers, A365))}


def day_counts():
    counts = {"ACT/360": A360, "ACT/365F": A365, "30/360": BOND, "30E/360": ql.Thirty360(ql.Thirty360.European),
              "ACT/ACT-ISDA": ql.ActualActual(ql.ActualActual.ISDA), "NL/365": ql.Actual365Fixed(ql.Actual365Fixed.NoLeap)}
    dates = ["2023-01-31", "2023-02-28", "2023-08-30", "2023-12-31", "2024-02-29", "2024-03-31", "2029-03-01"]
    spans = [(start, end) for start in dates for end in dates if start < end]
    return {"spans": spans, "fractions": {name: [count.yearFraction(day(a), day(b)) for a, b in spans] for name, count in counts.items()}}


def holidays():
    # SOFR's calendar closes on every Good Friday. Japan starts in 2004, as QuantLib gives 2003 a later law's 6 May.
    ql.UnitedStates(ql.UnitedStates.GovernmentBond).addHoliday(ql.Date(3, 4, 2015))
    calendars = {"EUTA": (TARGET, 1999, 2100), "GBLO": (ql.UnitedKingdom(), 1995, 2100), "CHZU": (ql.Switzerland(), 1995, 2100),
                 "USNY": (ql.UnitedStates(ql.UnitedStates.FederalReserve), 1995, 2018), "JPTO": (ql.Japan(), 2004, 2018),
                 "USGS": (ql.UnitedStates(ql.UnitedStates.GovernmentBond), 2000, 2018), "CATO": (ql.Canada(), 2005, 2040),
                 "AUSY": (ql.Australia(), 2005, 2040), "SEST": (ql.Sweden(), 2005, 2040), "NOOS": (ql.Norway(), 2005, 2040),
                 "CNBE": (ql.China(ql.China.IB), 2016, 2023)}
    listed = lambda calendar, first, last: calendar.holidayList(ql.Date(1, 1, first), ql.Date(31, 12, last))
    return {name: {"years": terms[1:], "dates": " ".join(date.ISO() for date in listed(*terms))} for name, terms in calendars.items()}


def coupons():
    """Present values of single legs on 10,000,000, forecast and discounted at a flat 3% continuous."""
    flat = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.03, A365))
    start, end = day("2026-11-16"), day("2028-11-16")
    quarterly = ql.Schedule(start, end, ql.Period("3M"), TARGET, MF, MF, ql.DateGeneration.Backward, False)
    averaged = ql.OvernightLeg([1e7], quarterly, ql.Estr(flat), A360, spreads=[0.001], averagingMethod=ql.RateAveraging.Simple)
    values = {"averaged": ql.CashFlows.npv(averaged, flat, False)}
    for stub, rule, first, last in [("short-first", ql.DateGeneration.Backward, ql.Date(), ql.Date()),
                                    ("long-first", ql.DateGeneration.Backward, day("2027-08-15"), ql.Date()),
                                    ("short-last", ql.DateGeneration.Forward, ql.Date(), ql.Date()),
                                    ("long-last", ql.DateGeneration.Forward, ql.Date(), day("2029-05-10"))]:
        schedule = ql.Schedule(day("2026-11-10"), day("2030-02-15"), ql.Period("6M"), ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, rule, False, first, last)
        values[stub] = ql.CashFlows.npv(ql.FixedRateLeg(schedule, ql.ActualActual(ql.ActualActual.ISMA), [1e7], [0.04]), flat, False)
    fra = ql.ForwardRateAgreement(day("2027-03-17"), day("2027-09-17"), ql.Position.Long, 0.025, 1e7, ql.Euribor6M(flat), flat)
    return values | {"fra": fra.NPV()}


parts = (interpolations, futures, overnight_futures, day_counts, holidays, coupons)
print(json.dumps({part.__name__: part() for part in parts}))
