-- The functions that need no module's name. Being plain Leo, they run backward by the ordinary rules.

-- `identity x` is `x`.
identity x = x

-- `always x y` is `x`.
always x _ = x

-- `flip f a b` is `f b a`.
flip f a b = f b a

-- `min a b`. Backward: the one that was chosen.
min a b = if b < a then b else a

-- `max a b`. Backward: the one that was chosen.
max a b = if b > a then b else a

-- `fst pair`: the first of a pair, or of a list of two.
fst = case of
  (first, _) -> first
  first :: _ -> first

-- `snd pair`: the second of a pair, or of a list of two.
snd = case of
  (_, second) -> second
  _ :: second :: _ -> second

-- What the operators `|>`, `<|`, `>>`, `<<`, `&&` and `||` are when they are used as functions.
pipeRight x f = f x
pipeLeft f x = f x
composeRight f g x = g (f x)
composeLeft f g x = f (g x)
both a b = a && b
either a b = a || b

-- `svg children`: an `<svg>` element. Backward: the children.
svg children = ["svg", [], children]

-- `take xs n` is `List.take n xs`.
take xs n = List.take n xs

-- `drop xs n` is `List.drop n xs`.
drop xs n = List.drop n xs

-- `snoc x xs` puts `x` last. Backward: as `++`.
snoc x xs = xs ++ [x]
