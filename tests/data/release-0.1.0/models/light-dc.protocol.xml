<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="Light DC aircraft">
  <controller id="S0">
    <input>healthy(ALT)</input>
    <input>healthy(STBY)</input>
    <input>healthy(EXT)</input>
    <input>on_ground</input>
    <set id="ALTC">healthy(ALT)</set>
    <let id="t1">healthy(EXT) and on_ground</let>
    <set id="SHEDC">healthy(ALT) or t1</set>
    <set id="STBYC">healthy(STBY) and not SHEDC</set>
    <set id="EXTC">failed(ALT) and t1</set>
    <contract name="normal">
      <assume>healthy(ALT) or (healthy(EXT) and on_ground)</assume>
      <guarantee>fed(D1) and powered(MAIN) and powered(SHED)</guarantee>
    </contract>
    <contract name="standby">
      <assume>healthy(ALT) or healthy(STBY)</assume>
      <guarantee>fed(D1) and powered(MAIN)</guarantee>
    </contract>
    <contract name="safety">
      <assume>true</assume>
      <guarantee>(healthy(ALT) or open(ALTC)) and (healthy(STBY) or open(STBYC)) and (healthy(EXT) or open(EXTC)) and (on_ground or open(EXTC)) and (open(STBYC) or open(SHEDC))</guarantee>
    </contract>
  </controller>
  <controller id="S1">
    <input>healthy(BAT)</input>
    <input>fed(D1)</input>
    <input>on_ground</input>
    <set id="BATC">healthy(BAT) and not fed(D1)</set>
    <contract name="normal">
      <assume>fed(D1)</assume>
      <guarantee>powered(ESS)</guarantee>
    </contract>
    <contract name="standby">
      <assume>fed(D1)</assume>
      <guarantee>powered(ESS)</guarantee>
    </contract>
    <contract name="battery">
      <assume>healthy(BAT)</assume>
      <guarantee>powered(ESS)</guarantee>
    </contract>
    <contract name="safety">
      <assume>true</assume>
      <guarantee>healthy(BAT) or open(BATC)</guarantee>
    </contract>
  </controller>
</protocol>
