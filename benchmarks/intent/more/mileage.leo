-- Mileage claim, from lines copied out of my spreadsheet
raw = """3 March,Depot to Ludlow,31
7 March,Site visit in Hereford,54
12 March,Training day,18
26 March,Client meeting in Telford,42"""

pencePerMile = 45

parseLine line =
  case String.split "," line of
    [day, reason, miles] -> Just { day = day, reason = reason, miles = String.toInt miles }
    _ -> Nothing

trips = List.filterMap parseLine (String.lines raw)
totalMiles = List.foldl (\trip sum -> sum + trip.miles) 0 trips

right = [["text-align", "right"]]

tripRow trip =
  tr [] [] [td [] [] trip.day, td [] [] trip.reason, td right [] (toString trip.miles)]

main =
  Html.div [["font-family", "sans-serif"]] []
    [ h1 [] [] "Mileage claim for March"
    , table [] [] (tr [] [] (map (th [] []) ["Date", "Journey", "Miles"]) :: map tripRow trips)
    , p [] [] """@totalMiles miles at @(pencePerMile)p comes to £@(totalMiles * pencePerMile / 100)."""
    ]
