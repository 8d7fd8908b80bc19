<!-- Connections follow the FlightGear MD-11 (Octal450/MD-11, Systems/md-11-electrical.xml), not manufacturer data.
     Galley and cabin buses are left out. The failure rates, preferences and contracts are this project's own. -->
<eps version="2" name="MD-11">
  <generator id="GEN1" failure-rate="1e-4"/>
  <generator id="GEN2" failure-rate="1e-4"/>
  <generator id="GEN3" failure-rate="1e-4"/>
  <generator id="APU" role="standby" failure-rate="1e-3"/>
  <generator id="EXT" role="standby" failure-rate="1e-3"/>
  <generator id="ADG" role="standby" failure-rate="2e-4"/>
  <battery id="BAT" failure-rate="5e-5"/>
  <signal id="split" description="The three channels are to run apart"/>
  <bus id="AC1" current="ac"/>
  <bus id="AC2" current="ac"/>
  <bus id="AC3" current="ac"/>
  <bus id="AC_GND" current="ac"/>
  <bus id="L_EMER_AC" current="ac"/>
  <bus id="R_EMER_AC" current="ac"/>
  <bus id="DC1" current="dc"/>
  <bus id="DC2" current="dc"/>
  <bus id="DC3" current="dc"/>
  <bus id="DC_GND" current="dc"/>
  <bus id="L_EMER_DC" current="dc"/>
  <bus id="R_EMER_DC" current="dc"/>
  <bus id="DC_BAT" current="dc"/>
  <junction id="AC_TIE"/>
  <junction id="DC_TIE"/>
  <junction id="TR2A_OUT"/>
  <junction id="TR2B_OUT"/>
  <junction id="TR3_OUT"/>
  <rectifier id="TR1" failure-rate="5e-5"/>
  <rectifier id="TR2A" failure-rate="5e-5"/>
  <rectifier id="TR2B" failure-rate="5e-5"/>
  <rectifier id="TR3" failure-rate="5e-5"/>
  <inverter id="INV" failure-rate="1e-4"/>
  <diode id="D_2A"/>
  <diode id="D_2B"/>
  <diode id="D_2A_BAT"/>
  <diode id="D_2B_BAT"/>
  <diode id="D_3_BAT"/>
  <diode id="D_3_LE"/>
  <diode id="D_3_RE"/>
  <diode id="D_DC1_LE"/>
  <diode id="D_DC3_RE"/>
  <diode id="D_BAT_LE"/>
  <contactor id="GR1" from="GEN1" to="AC1" normally="closed"/>
  <contactor id="GR2" from="GEN2" to="AC2" normally="closed"/>
  <contactor id="GR3" from="GEN3" to="AC3" normally="closed"/>
  <contactor id="APR1" from="APU" to="AC1"/>
  <contactor id="APR2" from="APU" to="AC2"/>
  <contactor id="APR3" from="APU" to="AC3"/>
  <contactor id="EPR" from="EXT" to="AC_TIE"/>
  <contactor id="BTR1" from="AC1" to="AC_TIE" normally="closed"/>
  <contactor id="BTR2" from="AC2" to="AC_TIE" normally="closed"/>
  <contactor id="BTR3" from="AC3" to="AC_TIE" normally="closed"/>
  <contactor id="GS_NORM" from="AC2" to="AC_GND" normally="closed"/>
  <contactor id="GS_APU" from="APU" to="AC_GND"/> <!-- Never closed: ground service is not modelled. -->
  <contactor id="GS_EXT" from="EXT" to="AC_GND"/>
  <contactor id="LE_NORM" from="AC1" to="L_EMER_AC" normally="closed"/>
  <contactor id="LE_INV" from="INV" to="L_EMER_AC"/>
  <contactor id="LE_ADG" from="ADG" to="L_EMER_AC"/>
  <contactor id="RE_NORM" from="AC3" to="R_EMER_AC" normally="closed"/>
  <contactor id="RE_ADG" from="ADG" to="R_EMER_AC"/>
  <contactor id="DCT1" from="DC1" to="DC_TIE" normally="closed"/>
  <contactor id="DCT2" from="DC2" to="DC_TIE" normally="closed"/>
  <contactor id="DCT3" from="DC3" to="DC_TIE" normally="closed"/>
  <contactor id="DCTG" from="DC_GND" to="DC_TIE" normally="closed"/>
  <contactor id="TR3_DC3" from="TR3_OUT" to="DC3" normally="closed"/>
  <contactor id="ADG_BAT" from="TR3_OUT" to="D_3_BAT"/>
  <contactor id="ADG_LE" from="TR3_OUT" to="D_3_LE"/>
  <contactor id="BAT_LE" from="DC_BAT" to="D_BAT_LE"/>
  <wire from="BAT" to="DC_BAT"/>
  <wire from="AC1" to="TR1"/>
  <wire from="TR1" to="DC1"/>
  <wire from="AC2" to="TR2A"/>
  <wire from="TR2A" to="TR2A_OUT"/>
  <wire from="AC_GND" to="TR2B"/>
  <wire from="TR2B" to="TR2B_OUT"/>
  <wire from="R_EMER_AC" to="TR3"/>
  <wire from="TR3" to="TR3_OUT"/>
  <wire from="L_EMER_DC" to="INV"/>
  <wire from="TR2A_OUT" to="D_2A"/>
  <wire from="D_2A" to="DC2"/>
  <wire from="TR2B_OUT" to="D_2B"/>
  <wire from="D_2B" to="DC_GND"/>
  <wire from="TR2A_OUT" to="D_2A_BAT"/>
  <wire from="D_2A_BAT" to="DC_BAT"/>
  <wire from="TR2B_OUT" to="D_2B_BAT"/>
  <wire from="D_2B_BAT" to="DC_BAT"/>
  <wire from="D_3_BAT" to="DC_BAT"/>
  <wire from="D_3_LE" to="L_EMER_DC"/>
  <wire from="TR3_OUT" to="D_3_RE"/>
  <wire from="D_3_RE" to="R_EMER_DC"/>
  <wire from="DC1" to="D_DC1_LE"/>
  <wire from="D_DC1_LE" to="L_EMER_DC"/>
  <wire from="DC3" to="D_DC3_RE"/>
  <wire from="D_DC3_RE" to="R_EMER_DC"/>
  <wire from="D_BAT_LE" to="L_EMER_DC"/>
  <group id="main_ac" members="AC1 AC2 AC3 AC_GND"/>
  <group id="essential" members="L_EMER_AC L_EMER_DC"/>
  <synchronised members="GEN1 GEN2 GEN3"/>
  <isolate members="generators"/>
  <always>split implies all(open(BTR1, BTR2, BTR3, DCT1, DCT3))</always>
  <always>not any(feeds(ADG, main_ac), feeds(INV, main_ac))</always>
  <prefer>all(powered(main_ac))</prefer>
  <prefer>all(open(GS_APU, GS_EXT))</prefer> <!-- When split, AC2 or AC_GND may go dark though a way is left. -->
  <prefer>healthy(ADG) or all(open(ADG_BAT, ADG_LE))</prefer> <!-- DC_BAT goes dark if BAT, TR2A, TR2B and ADG fail. -->
  <prefer>closed(TR3_DC3) iff powered(AC3)</prefer> <!-- When split, DC3 goes dark with AC3. -->
  <contract name="normal">
    <assume>not split and any(healthy(GEN1, GEN2, GEN3, APU, EXT)) and atmost(3, failed(rectifiers))</assume>
    <guarantee>all(powered(main_ac, essential, R_EMER_AC, DC1, DC2, DC3, DC_GND, R_EMER_DC))</guarantee>
  </contract>
  <contract name="emergency">
    <assume>all(healthy(BAT, INV))</assume>
    <guarantee>all(powered(essential))</guarantee>
  </contract>
</eps>
