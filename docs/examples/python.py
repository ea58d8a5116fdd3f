"""Python's own operators as a dialect: --exec 'python=python3 python.py'"""
import json
import operator
import sys

LITERALS = {"null": lambda _: None, "bool": bool, "int": int, "float": float, "string": str}
OPERATIONS = {
    "==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "+": operator.add, "-": operator.sub, "/": operator.truediv, "neg": operator.neg,
    "not": operator.not_, "truthy": bool, "sort": sorted, "length": len, "array": lambda *items: list(items),
}


def compiled(node):
    """Returns a function that evaluates the node. A KeyError here means unsupported, before anything runs."""
    if node["op"] in LITERALS:
        return lambda: LITERALS[node["op"]](node["value"])
    operation, operands = OPERATIONS[node["op"]], [compiled(arg) for arg in node["args"]]
    return lambda: operation(*[operand() for operand in operands])


def spelled(value):
    if isinstance(value, list):
        return "[" + ", ".join(map(spelled, value)) + "]"
    return repr(value) if isinstance(value, float) else json.dumps(value)


for line in sys.stdin.buffer:
    request = json.loads(line)
    try:
        value = compiled(request["tree"])()
        reply = {"outcome": spelled(value), "type": type(value).__name__, "message": "Python's own operator"}
    except KeyError:
        reply = {"outcome": "unsupported"}
    except (TypeError, ArithmeticError) as error:
        reply = {"outcome": "error", "message": str(error)}
    print(json.dumps({"id": request["id"], "ops": ["length"], **reply}), flush=True)
