-- A countdown. It runs by itself, and its date can be edited in the page.

event = "The lighthouse reopens"

date = "2030-06-21"

-- The days from 1970 to a date. Years are counted from March, so that a leap day is their last.
daysTo year month day =
  let y = if month < 3 then year - 1 else year
      leapDays = floor (y / 4) - floor (y / 100) + floor (y / 400)
      daysInYear = floor ((153 * mod (month + 9) 12 + 2) / 5) + day
  in
  365 * y + leapDays + daysInYear - 719469

-- In seconds, at midnight UTC. A date that is half typed has none.
moment =
  case Regex.extract "^(\\d{4})-(0?[1-9]|1[0-2])-(0?[1-9]|[12]\\d|3[01])$" date of
    Just [year, month, day] -> Just (86400 * daysTo (String.toInt year) (String.toInt month) (String.toInt day))
    Nothing -> Nothing

dial amount unit = <div><b>@(freeze amount)</b> @unit</div>

dials left =
  [ dial (floor (left / 86400)) "days"
  , dial (mod (floor (left / 3600)) 24) "hours"
  , dial (mod (floor (left / 60)) 60) "minutes"
  , dial (mod left 60) "seconds"
  ]

clock =
  case moment of
    Just seconds -> if seconds > Time.seconds then dials (seconds - Time.seconds) else <p>The day has come.</p>
    Nothing -> <p>Write the date as year-month-day.</p>

main =
  <main>
    <h1>@event</h1>
    <p>on <time>@date</time></p>
    <section role="timer">@clock</section>
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Change the date. The countdown follows.</li>
        <li>Retype the title while the seconds run.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #10233a; color: #f2f6fb; font: 16px/1.55 system-ui, sans-serif }
      main { max-width: 34rem; margin: 0 auto; padding: 3.5rem 1.5rem }
      h1 { margin: 0; font-size: 2.1rem; letter-spacing: -0.02em; line-height: 1.2 }
      p { margin: 0.4rem 0 2rem; color: #a9bdd6; font-size: 1.15rem }
      time { color: #ffd479; font-weight: 600 }
      section { display: flex; gap: 0.75rem; min-height: 6.5rem }
      section div { flex: 1; padding: 1rem 0; border-radius: 12px; background: #1b3556; color: #a9bdd6; text-align: center }
      b { display: block; color: #f2f6fb; font-size: 2rem; font-variant-numeric: tabular-nums }
      aside { margin-top: 2.5rem; color: #a9bdd6; font-size: 0.9rem }
      h2 { margin: 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase }
      ol { margin: 0.4rem 0; padding-left: 1.2rem }
    </style>
  </main>
