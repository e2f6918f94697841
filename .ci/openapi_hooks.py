"""What schemathesis has to know about the `shop` example beyond its document."""

import schemathesis
from schemathesis.openapi.checks import RejectedPositiveData


@schemathesis.hook
def before_call(ctx, case, kwargs):
    """A random id finds no member, so half of the valid ones become the first member's."""
    number = (case.path_parameters or {}).get("id")
    if type(number) is int and 0 < number < 2**32 and number % 2 == 0:
        case.path_parameters["id"] = 1


@schemathesis.hook
def filter_failure(ctx, failure, case, response):
    """JSON Schema cannot say that an address is taken, or what a table holds."""
    if not isinstance(failure, RejectedPositiveData):
        return True
    return case.media_type != "text/csv" and any(error["code"] != "taken" for error in response.json()["errors"])
