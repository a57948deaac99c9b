-- things i want for my birthday
age = 13

wish thing shop cost =
  <li>@thing from <i>@shop</i>, about @cost euros</li>

big = [
  wish "Roller skates" "the sports shop" 60,
  wish "Drawing tablet" "online" 75
  ]

small = [
  wish "Gel pens" "the stationers" 8,
  wish "Fluffy socks" "anywhere" 5,
  wish "A cactus" "the garden centre" 4
  ]

main = <div style="background: lavender; padding: 15px">
  <h1>I am turning @age!!</h1>
  <h3>Big things</h3>
  <ul>@big</ul>
  <h3>Small things</h3>
  <ul>@small</ul>
  <p>Thank you :)</p>
</div>
