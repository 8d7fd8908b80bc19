<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="Example 4 with y1 uncontrolled">
  <controller id="S1">
    <input>e1</input>
    <set id="u1">false</set>
  </controller>
  <controller id="S2">
    <input>e2</input>
    <input>y1</input>
    <set id="u2">true</set>
    <contract name="contract 1">
      <assume>true</assume>
      <guarantee>y1 or y2</guarantee>
    </contract>
  </controller>
  <controller id="S3">
    <input>y1</input>
    <input>y2</input>
    <set id="u3">false</set>
    <contract name="contract 1">
      <assume>y1 or y2</assume>
      <guarantee>y3</guarantee>
    </contract>
  </controller>
</protocol>
