<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="two-sides.net">
  <controller id="S0">
    <input>healthy(MAIN)</input>
    <input>healthy(AUX)</input>
    <set id="K1">healthy(MAIN)</set>
    <set id="K2">failed(MAIN) and healthy(AUX)</set>
    <set id="TIE">healthy(MAIN) or healthy(AUX)</set>
    <contract name="default">
      <assume>healthy(MAIN) or healthy(AUX)</assume>
      <guarantee>fed(R1) and fed(R2) and powered(LEFT) and powered(RIGHT)</guarantee>
    </contract>
    <contract name="safety">
      <assume>true</assume>
      <guarantee>not paralleled(MAIN, AUX)</guarantee>
    </contract>
  </controller>
  <controller id="S1">
    <input>healthy(R1)</input>
    <input>healthy(R2)</input>
    <input>fed(R1)</input>
    <input>fed(R2)</input>
    <set id="K3">healthy(R1) and fed(R1)</set>
    <set id="K4">healthy(R2) and fed(R2) and not K3</set>
    <contract name="default">
      <assume>fed(R1) and fed(R2) and (healthy(R1) or healthy(R2))</assume>
      <guarantee>powered(DC)</guarantee>
    </contract>
  </controller>
</protocol>
