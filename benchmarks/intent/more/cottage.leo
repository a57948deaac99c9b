-- A welcome sheet for guests at a holiday cottage.
house = "Curlew Cottage"
guests = {family = "Harbin", nights = 3}
checkout = 10
keeper = "Maud"

nearby = [("The village shop", 5), ("The beach", 12), ("The Ship inn", 8)]

place (what, minutes) = """<li>@what is @minutes minutes on foot</li>"""

sheet = """
<h1>Welcome to @house</h1>
<p>Dear @guests.family family, we hope you enjoy your @guests.nights @(if guests.nights == 1 then "night" else "nights") here.</p>
<h2>Close by</h2>
<ul>@(String.concat (List.map place nearby))</ul>
<h2>Leaving</h2>
<p>Please be out by <strong>@checkout o'clock</strong> &amp; leave the key with @keeper next door.</p>
"""

main = <div class="sheet">@(Html.parse sheet)</div>
