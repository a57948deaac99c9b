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

-- `clamp low high x`. Backward: the one that was chosen.
clamp low high x = if x < low then low else if x > high then high else x

-- `compare a b`: `LT`, `EQ` or `GT`.
compare a b = if a < b then LT else if a > b then GT else EQ

-- `toFloat n` is `n`, since all numbers are doubles. Backward: `n`.
toFloat n = n

-- `truncate x` rounds toward zero. Backward: keeps the fraction.
truncate x = if x < 0 then ceiling x else floor x

-- `rem a b`: the remainder, with the sign of `a`. Backward: `a`, keeping the quotient.
rem a b = if a < 0 then negate (mod (negate a) (abs b)) else mod a (abs b)

-- `tan x`, in radians.
tan x = freeze (sin x / cos x)

-- `degrees d`: that angle in radians. Backward: `d`.
degrees d = d * pi / 180

-- `isNaN x`.
isNaN x = not (x <= x)

-- `xor a b`: whether just one is `True`. Backward: `b`.
xor a b = if a then not b else b

-- `curry f a b` is `f (a, b)`. Backward: through `f`.
curry f a b = f (a, b)

-- `uncurry f (a, b)` is `f a b`. Backward: through `f`.
uncurry f (a, b) = f a b
