def explain(d): return ()
