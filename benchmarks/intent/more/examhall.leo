-- Desks in the exam hall, filled row by row.
perRow = 3
paper = "Geography, paper 1"
pupils = ["Abel", "Bina", "Caro", "Dara", "Emeka", "Fleur", "Gil", "Hana"]
extraTime = ["Caro", "Gil"]
highlight = "lightyellow"

chunks n xs =
  if List.isEmpty xs then [] else List.take n xs :: chunks n (List.drop n xs)

desk r c pupil =
  <td style=[["background", if List.member pupil extraTime then highlight else "white"]]>
    <small>@(nth ["A", "B", "C", "D", "E", "F"] r)@(c + 1)</small> @pupil
  </td>

row r names = <tr>@(List.indexedMap (desk r) names)</tr>

main =
  <div>
    <h1>@paper</h1>
    <table>@(pupils |> chunks perRow |> List.indexedMap row)</table>
    <p><span style=[["background", highlight]]>Extra time</span> for @(String.join " and " extraTime)</p>
  </div>
