<!-- case-study.xml with a transformer that can fail between each of B2 and B7, and B3 and B8.
     The failure rates are illustrative. -->
<eps version="2" name="Case study with transformers">
  <generator id="G1" failure-rate="1e-4"/>
  <generator id="G2" failure-rate="1e-4"/>
  <generator id="A1" role="standby" failure-rate="1e-3"/>
  <generator id="A2" role="standby" failure-rate="1e-3"/>
  <generator id="G3" failure-rate="1e-4"/>
  <generator id="G4" failure-rate="1e-4"/>
  <rectifier id="T1" failure-rate="2e-4"/>
  <rectifier id="T2" failure-rate="2e-4"/>
  <rectifier id="T3" failure-rate="2e-4"/>
  <rectifier id="T4" failure-rate="2e-4"/>
  <rectifier id="T5" failure-rate="2e-4"/>
  <rectifier id="T6" failure-rate="2e-4"/>
  <rectifier id="T7" failure-rate="2e-4"/>
  <rectifier id="T8" failure-rate="2e-4"/>
  <transformer id="X1" failure-rate="1e-5"/>
  <transformer id="X2" failure-rate="1e-5"/>
  <bus id="B1" current="ac"/>
  <bus id="B2" current="ac"/>
  <bus id="B3" current="ac"/>
  <bus id="B4" current="ac"/>
  <bus id="B5" current="dc"/>
  <bus id="B6" current="dc"/>
  <bus id="B7" current="ac"/>
  <bus id="B8" current="ac"/>
  <bus id="B9" current="ac"/>
  <bus id="B10" current="ac"/>
  <bus id="B11" current="dc"/>
  <bus id="B12" current="dc"/>
  <bus id="B13" current="dc"/>
  <bus id="B14" current="dc"/>
  <contactor id="C1" from="G1" to="B9"/>
  <contactor id="C2" from="G2" to="B1"/>
  <contactor id="C3" from="A1" to="B2"/>
  <contactor id="C4" from="A2" to="B3"/>
  <contactor id="C5" from="G3" to="B4"/>
  <contactor id="C6" from="G4" to="B10"/>
  <contactor id="C7" from="B1" to="B2"/>
  <contactor id="C8" from="B2" to="B3"/>
  <contactor id="C9" from="B3" to="B4"/>
  <contactor id="C10" from="B1" to="T1"/>
  <contactor id="C11" from="B2" to="T2"/>
  <contactor id="C12" from="B2" to="X1"/>
  <contactor id="C13" from="B3" to="X2"/>
  <contactor id="C14" from="B3" to="T3"/>
  <contactor id="C15" from="B4" to="T4"/>
  <contactor id="C18" from="B5" to="B6"/>
  <contactor id="C16" from="B1" to="T5"/>
  <contactor id="C17" from="B4" to="T6"/>
  <contactor id="C19" from="B1" to="B7"/>
  <contactor id="C20" from="B8" to="B4"/>
  <contactor id="C21" from="B7" to="B8"/>
  <contactor id="C22" from="B7" to="B9"/>
  <contactor id="C23" from="B8" to="B10"/>
  <contactor id="C25" from="B9" to="B10"/>
  <contactor id="C24" from="B9" to="T7"/>
  <contactor id="C26" from="B10" to="T8"/>
  <contactor id="C27" from="B11" to="B12"/> <!-- Never closed: other ties do its work. -->
  <contactor id="C28" from="B11" to="B13"/> <!-- Never closed: C30 is in parallel. -->
  <contactor id="C30" from="B11" to="B13"/>
  <contactor id="C31" from="B12" to="B14"/> <!-- Never closed: C32 is in parallel. -->
  <contactor id="C32" from="B12" to="B14"/>
  <contactor id="C34" from="B13" to="B14"/>
  <wire from="X1" to="B7"/>
  <wire from="X2" to="B8"/>
  <wire from="T1" to="B5"/>
  <wire from="T2" to="B5"/>
  <wire from="T3" to="B6"/>
  <wire from="T4" to="B6"/>
  <wire from="T5" to="B13"/>
  <wire from="T6" to="B14"/>
  <wire from="T7" to="B11"/>
  <wire from="T8" to="B12"/>
  <contract>
    <assume>any(healthy(generators))</assume>
    <assume>any(healthy(T1, T2, T3, T4))</assume>
    <assume>any(healthy(T5, T6, T7, T8))</assume>
    <guarantee>all(powered(buses))</guarantee>
  </contract>
</eps>
