-- Pairs.

-- `pair a b` is `(a, b)`. Backward: either part.
pair a b = (a, b)

-- `first pair`. Backward: that part.
first both = both._1

-- `second pair`. Backward: that part.
second both = both._2

-- `mapFirst f pair`. Backward: through `f`, or to the other part.
mapFirst f (a, b) = (f a, b)

-- `mapSecond f pair`. Backward: through `f`, or to the other part.
mapSecond f (a, b) = (a, f b)
