<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="A320">
  <controller id="S0">
    <input>healthy(GEN1)</input>
    <input>healthy(GEN2)</input>
    <input>healthy(APU)</input>
    <input>healthy(EXT)</input>
    <input>healthy(EMER)</input>
    <input>healthy(BAT1)</input>
    <input>healthy(BAT2)</input>
    <input>healthy(TR1)</input>
    <input>healthy(TR2)</input>
    <input>healthy(TRESS)</input>
    <input>healthy(INV)</input>
    <set id="9XU1">healthy(GEN1)</set>
    <set id="9XU2">healthy(GEN2)</set>
    <let id="t1">failed(EXT) and (failed(GEN1) or (failed(GEN2) and failed(TR2)))</let>
    <set id="3XS">healthy(APU) and t1</set>
    <let id="GEN2_failed_EXT_healthy">failed(GEN2) and healthy(EXT)</let>
    <set id="12XN">healthy(TR2) and GEN2_failed_EXT_healthy</set>
    <let id="t2">not 12XN and (failed(GEN1) or failed(GEN2))</let>
    <set id="3XG">healthy(EXT) and t2</set>
    <set id="11XU1">failed(GEN1) and healthy(GEN2) and (healthy(APU) or healthy(EXT))</set>
    <let id="t3">not GEN2_failed_EXT_healthy and (healthy(GEN2) or not 3XS)</let>
    <set id="11XU2">t2 and not t3</set>
    <set id="3XC1">healthy(GEN1) or healthy(EXT) or (not 11XU1 and (healthy(GEN2) or healthy(APU)))</set>
    <let id="t4">failed(GEN2) and not 3XC1</let>
    <set id="3XC2">not t4 and (failed(GEN2) or t1) and (failed(GEN1) or t3)</set>
    <set id="8XH">healthy(GEN2) or healthy(EMER) or 3XC1</set>
    <set id="2XE">failed(GEN2) and healthy(EMER) and not 3XC1</set>
    <let id="t5">healthy(TRESS) and 8XH</let>
    <let id="TR1_TR2_healthy">healthy(TR1) and healthy(TR2)</let>
    <set id="3PE">t5 and (not TR1_TR2_healthy or 2XE)</set>
    <set id="15XE1">2XE or 3PE</set>
    <let id="BAT1_BAT2_failed">failed(BAT1) and failed(BAT2)</let>
    <set id="15XE2">healthy(INV) and not 8XH and not BAT1_BAT2_failed</set>
    <set id="14PU">healthy(TR2) and not t4</set>
    <set id="5PU1">healthy(TR1) and not t4</set>
    <set id="5PU2">false</set>
    <set id="3PX">14PU</set>
    <set id="8PN">14PU</set>
    <set id="1PC1">14PU or 5PU1</set>
    <set id="1PC2">not TR1_TR2_healthy and 1PC1</set>
    <let id="t6">failed(BAT2) and 8XH</let>
    <set id="4PC">not 3PE and (1PC1 or (healthy(BAT1) and t6))</set>
    <set id="8PH">1PC1 or t5</set>
    <set id="6PB1">not BAT1_BAT2_failed and not 8PH and (t6 or ((failed(BAT1) or failed(BAT2)) and 15XE2))</set>
    <set id="6PB2">6PB1</set>
    <set id="2XB1">15XE2 or (healthy(BAT2) and 8XH and not 8PH)</set>
    <set id="2XB2">2XB1</set>
    <set id="10KA_AND_5KA">false</set>
    <contract name="normal">
      <assume>any(healthy(GEN1, GEN2, APU, EXT)) and atmost(1, failed(TR1, TR2, TRESS))</assume>
      <guarantee>all(powered(AC1, AC2, AC_ESS, DC1, DC2, DC_BAT, DC_ESS))</guarantee>
    </contract>
    <contract name="emergency">
      <assume>all(healthy(BAT1, BAT2, INV))</assume>
      <guarantee>powered(AC_ESS) and powered(DC_ESS)</guarantee>
    </contract>
    <contract name="safety">
      <assume>true</assume>
      <guarantee>not paralleled(GEN1, GEN2, APU, EXT, EMER, INV) and (healthy(GEN1) or open(9XU1)) and (healthy(GEN2) or open(9XU2)) and (healthy(APU) or open(3XS)) and (healthy(EXT) or open(3XG)) and (healthy(EXT) or open(12XN)) and (healthy(EMER) or open(2XE)) and (open(15XE1) or open(15XE2)) and (open(2XB2) or open(8PH)) and (closed(2XB2) or open(2XB1)) and (open(2XB2) or closed(2XB1)) and atmost(1, closed(2XB2, 4PC, 3PE)) and not feeds(EMER, AC1) and not feeds(EMER, AC2) and not feeds(EMER, AC_GND) and not feeds(INV, AC1) and not feeds(INV, AC2) and not feeds(INV, AC_GND) and not feeds(INV, AC_ESS_SHED) and not feeds(BAT1, DC1) and not feeds(BAT1, DC2) and not feeds(BAT1, DC_GND) and not feeds(BAT2, DC1) and not feeds(BAT2, DC2) and not feeds(BAT2, DC_GND) and not feeds(BAT1, DC_ESS_SHED) and not feeds(BAT2, DC_ESS_SHED)</guarantee>
    </contract>
  </controller>
</protocol>
