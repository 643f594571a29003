<?xml version="1.0" encoding="UTF-8"?>
<!-- SIPp: one call to [ruri] with the extra header line [header]. It ends well if it is answered, or busy. -->
<scenario name="caller">
  <send retrans="500"><![CDATA[
    INVITE [ruri] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];rport;branch=z9hG4bK-[call_id]
    From: <sip:caller@caller.example>;tag=[pid]
    To: <[ruri]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:caller@[local_ip]:[local_port]>
    Max-Forwards: 70
    [header]
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 1 IN IP4 [local_ip]
    s=-
    c=IN IP4 [local_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 0
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="486" optional="true" next="busy"/>
  <recv response="200" rrs="true"/>
  <send><![CDATA[
    ACK [next_url] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];rport;branch=[branch]
    [routes]
    From: <sip:caller@caller.example>;tag=[pid]
    To: <[ruri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <send retrans="500"><![CDATA[
    BYE [next_url] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];rport;branch=[branch]
    [routes]
    From: <sip:caller@caller.example>;tag=[pid]
    To: <[ruri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 2 BYE
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <recv response="200" next="end"/>

  <label id="busy"/>
  <send><![CDATA[
    ACK [ruri] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];rport;branch=z9hG4bK-[call_id]
    From: <sip:caller@caller.example>;tag=[pid]
    To: <[ruri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <label id="end"/>
  <nop/>
</scenario>
