-- A conditional whose test can be repaired. `if` itself always keeps to the branch that it took.
--
-- It shows a lens that reasons about values: if the other branch already gives what is wanted, the test may be wrong.

if_ test yes no = Update.lens3 ifLens test yes no

ifLens =
  { apply (test, yes, no) = if test then yes else no
  , update {input = (test, yes, no), outputNew = wanted} =
      let sameBranch = if test then (test, wanted, no) else (test, yes, wanted)
          otherBranch = if test then no else yes
      in
      Ok (Inputs (if otherBranch == wanted then [sameBranch, (not test, yes, no)] else [sameBranch]))
  }

greeting hour = if_ (hour > 12) "Good morning" "Good day"

main = greeting 9
