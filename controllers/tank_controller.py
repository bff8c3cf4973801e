"""Opens the drain valve at the high mark and shuts it at the low mark."""
import json
import sys

LOW = 0.55
HIGH = 2.45

valve = "shut"
for line in sys.stdin:
    level = json.loads(line)["level"]
    if level >= HIGH:
        valve = "open"
    elif level <= LOW:
        valve = "shut"
    print(json.dumps({"valve": valve}), flush=True)
