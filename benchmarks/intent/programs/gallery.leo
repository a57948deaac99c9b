folder = "photos/"
width = 240

photos =
  [ { file = "dunes.jpg"
    , caption = "Dunes at sunrise"
    }
  , { file = "pier.jpg"
    , caption = "The pier in fog"
    }
  , { file = "gulls.jpg"
    , caption = "Gulls over the harbour"
    }
  ]

figure {file, caption} =
  <figure>
    <img src=(folder + file) alt=caption width=width>
    <figcaption>@caption</figcaption>
  </figure>

main =
  let heading = "A week by the sea" in
  <div>
    <h1>@heading</h1>
    <div style="display: grid; gap: 12px">@(List.map figure photos)</div>
    <hr>
    <small>All pictures were taken on film.</small>
  </div>
