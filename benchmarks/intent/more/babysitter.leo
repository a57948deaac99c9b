-- Notes for the babysitter
child = "Bo"
bedtime = "7:30"
mobile = "07700 900655"
back = "11"

main = html """
<div style="font-family: Verdana">
  <h1>Thanks for looking after @child!</h1>
  <p>We should be home by @back. Ring <b>@mobile</b> for anything at all.</p>
  <h2>The evening</h2>
  <ol>
    <li>Tea at 6, the pasta is in the fridge</li>
    <li>Bath and teeth</li>
    <li>Two stories (@child will ask for five)</li>
    <li>Lights out at @bedtime</li>
  </ol>
  <p style="color: red">No strawberries, @child is allergic.</p>
  <p>Help yourself to biscuits.</p>
</div>
"""
