layout = Data.leo "_layout.leo"

-- The names of the posts start with their dates, so this puts the newest first.
posts = List.reverse (Data.files "posts/*.md")

teaser path =
  let meta = (Data.markdown path).meta in
  <li>
    <span class="date">@meta.date</span>
    <h3><a href=path>@meta.title</a></h3>
    <p>@meta.summary</p>
  </li>

home =
  <div>
    <section class="hero">
      <div>
        <h1>Slow bread, from grain grown up the road</h1>
        <p>We mill in the morning, mix at noon, and bake before you wake. Flour, water, salt and a day and a half.</p>
        <a class="button" href="prices.leo">See what is on the shelves</a>
      </div>
      <img src="images/loaf.svg" alt="A round loaf, scored with an ear of wheat" width="320" height="240">
    </section>
    <h2 id="journal">From the journal</h2>
    <ul class="posts">@(List.map teaser posts)</ul>
  </div>

main = layout {meta = {title = "Home"}, body = [home]}
