product = "Driftwood"
accent = "teal"

button label target = <a class="button" href=target style=[["background", accent]]>@label</a>

feature title text =
  <div class="feature">
    <h3>@title</h3>
    <p>@text</p>
  </div>

logo = <img src="logo.svg" alt=product>

main =
  <body>
    <nav>@logo <a href="#features">Features</a> <a href="#pricing">Pricing</a></nav>
    <h1 style=[["color", accent]]>Meet @product</h1>
    <p>The notebook that <strong>never</strong> loses a thought.</p>
    @(button "Try it free" "/signup")
    <section id="features">
      @(feature "Offline first" "Works on a train, in a tunnel.")
      @(feature "Plain files" "Your notes stay readable forever.")
      @(feature "Quick search" "Finds a word as you type it.")
    </section>
    <!-- shown again at the bottom -->
    <footer>@logo @(button "Get started" "/start")</footer>
  </body>
