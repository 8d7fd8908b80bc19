// A C++ host: reads a protocol from memory and writes it again.
#include <epsynth/epsynth.h>
#include <iostream>
#include <iterator>
#include <memory>
#include <vector>

int main()
{
    std::vector<char> bytes(std::istreambuf_iterator<char>(std::cin), {});
    const size_t size = bytes.size();
    bytes.push_back('<'); // past the end, so it must not be read

    bn_messages messages{};
    bn_protocol *parsed = nullptr;
    bn_status status = bn_protocol_parse(&parsed, "memory", bytes.data(), size, &messages);
    const std::unique_ptr<bn_protocol, decltype(&bn_protocol_free)> protocol(parsed, bn_protocol_free);

    bn_text xml{};
    if (status == BN_OK) status = bn_protocol_write(&xml, protocol.get(), &messages);
    if (status == BN_OK) std::cout << xml.at;
    for (size_t i = 0; i < messages.count; i++)
        std::cerr << messages.at[i].file << ':' << messages.at[i].line << ": " << messages.at[i].text << '\n';
    bn_text_free(&xml);
    bn_messages_free(&messages);
    return status == BN_OK ? 0 : 2;
}
