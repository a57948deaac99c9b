-- Help in finding faults.

-- `crash message` stops the run.
crash message = error message
