"""Periods, beside the calendar and ISO 8601."""

from datetime import UTC, date, datetime, timedelta, timezone

import pytest

from lexicon.support.period import period_of

TODAY = date(2026, 12, 21)


def stamp(local_time):
    return f"{local_time.astimezone(UTC):%Y-%m-%dT%H:%M:%S}.0Z"


@pytest.mark.parametrize("month", [2, 4, 12])
def test_a_month_holds_its_own_days_and_no_others(month):
    period = period_of(f"2026-{month}", TODAY)
    noons = [datetime(2026, 1, 1, 12) + timedelta(days) for days in range(400)]
    assert [noon for noon in noons if period.holds(stamp(noon))] == [
        noon for noon in noons if (noon.year, noon.month) == (2026, month)
    ]


@pytest.mark.parametrize("hours", [-11, 13])
def test_a_stamp_that_another_program_wrote_in_its_own_zone_is_the_same_moment(hours):
    zone, today = timezone(timedelta(hours=hours)), period_of("today", TODAY)
    midnight = datetime(2026, 12, 21)
    around = [midnight - timedelta(minutes=1), midnight + timedelta(minutes=1)]
    assert [today.holds(moment.astimezone(zone).isoformat()) for moment in around] == [False, True]
